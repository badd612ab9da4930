# Above first order, the smaller tank goes first. With x the conversion after it, the total in
# litres is x/(1 - x)^2 + (0.95 - x)/0.05^2, which is least at x = 0.83387.
name: The best two tanks at second order
description: The smallest pair of tanks that reaches a conversion, for a second-order reaction.
parameters:
  V1: 1 L
  V2: 20 L
reactions:
  - {equation: A -> P, k: 1 L/(mol*min), orders: {A: 2}}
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
  - V1 <= V2
  - first.X_A = 0.83387 +- 0.0001
  - V1 + V2 = 76.66558 L
