# k = 9/min needs 1/T = 1/300 K - ln(9)/(10000 K).
parameters: {T0: 20 degC}
reactions:
  - {equation: A -> P, k: {value: 1 1/min, at: 300 K, Ea: 10000 K}}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: 1 L, temperature: T0}
streams:
  - fresh -> tank -> product
study:
  type: solve
  vary: {T0: [-20 degC, 300 degC]}
  require: [X_A = 0.9]
expect:
  - T0 = 321.170512 K +- 0.0001 K
