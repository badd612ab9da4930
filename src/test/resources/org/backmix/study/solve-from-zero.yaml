# k tau = 1/999, at the very bottom of a range from zero.
parameters: {V: 5 m3}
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
  vary: {V: [0 L, 10 m3]}
  require: [X_A = 0.001]
expect:
  - V = 0.001001001 L +- 0.001%
