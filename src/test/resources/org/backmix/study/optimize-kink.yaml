# The larger tank is least when the two are equal, where the objective has no slope.
parameters: {V1: 0.1 L, V2: 20 L}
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
  minimize: max(V1, V2)
  require: [X_A >= 15/16]
expect:
  - V1 = 3 L +- 0.01%
  - V2 = 3 L +- 0.01%
