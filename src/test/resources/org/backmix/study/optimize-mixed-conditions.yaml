# Equal tanks would be 3 L each. With the first held to 1 L, (1 + 1)(1 + k tau2) = 16.
parameters: {V1: 50 L, V2: 50 L}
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
  type: optimize
  vary: {V1: [0.01 L, 100 L], V2: [0.01 L, 100 L]}
  minimize: V1 + V2
  require: [X_A = 15/16, one.X_A <= 0.5, V2 <= 20*V1]
expect:
  - V1 = 1 L +- 0.001%
  - V2 = 7 L +- 0.001%
