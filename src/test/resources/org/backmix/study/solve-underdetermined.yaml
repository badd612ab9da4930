# One condition for two tanks: (1 + k tau1)(1 + k tau2) = 16, and the guess is symmetric.
parameters: {V1: 1 L, V2: 1 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  one: {type: cstr, volume: V1}
  two: {type: cstr, volume: V2}
streams:
  - fresh -> one -> two -> product
study:
  type: solve
  vary: {V1: [0.1 L, 100 L], V2: [0.1 L, 100 L]}
  require: [X_A = 15/16]
expect:
  - V1 = 3 L +- 0.1%
  - X_A = 15/16
