# k tau = 9, with a guess six decades too large.
parameters: {V: 9000 m3}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
study:
  type: solve
  vary: {V: [0.001 mL, 1e6 m3]}
  require: [X_A = 0.9]
expect:
  - V = 9 L +- 0.0001%
