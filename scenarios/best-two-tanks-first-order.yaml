# At first order the smallest pair is two equal tanks: (1 + k tau)^2 = 20.
name: The best two tanks at first order
description: The smallest pair of tanks that reaches a conversion, for a first-order reaction.
parameters:
  V1: 1 L
  V2: 20 L
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  first: {type: cstr, volume: V1}
  second: {type: cstr, volume: V2}
streams:
  - fresh -> first -> second -> product
study:
  type: optimize
  vary: {V1: [0.1 L, 500 L], V2: [0.1 L, 500 L]}
  require: [X_A = 0.95]
  minimize: V1 + V2
expect:
  - V1 = V2 +- 0.1%
  - V1 + V2 = 6.944272 L
