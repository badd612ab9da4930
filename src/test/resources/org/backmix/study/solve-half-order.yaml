# k tau = 2 (1 - sqrt(0.01)). Above 2 L nothing is left, and so there is no slope.
parameters: {V: 50 L}
reactions: [{equation: A -> P, k: 1 (mol/L)^0.5/min, orders: {A: 0.5}}]
feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
units:
  r: {type: pfr, volume: V}
streams: [fresh -> r -> product]
study:
  type: solve
  vary: {V: [0.1 L, 1000 L]}
  require: [X_A = 0.99]
expect:
  - V = 1.8 L
