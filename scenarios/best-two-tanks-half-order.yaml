# Below first order, the larger tank goes first. With x the conversion after it, the total in
# litres is x/sqrt(1 - x) + (0.95 - x)/sqrt(0.05), which is least at x = 0.72747.
name: The best two tanks at half order
description: The smallest pair of tanks that reaches a conversion, for a reaction of order one half.
parameters:
  V1: 1 L
  V2: 20 L
reactions:
  - {equation: A -> P, k: 1 (mol/L)^0.5/min, orders: {A: 0.5}}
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
  - V1 >= V2
  - first.X_A = 0.72747 +- 0.0001
  - V1 + V2 = 2.388687 L
