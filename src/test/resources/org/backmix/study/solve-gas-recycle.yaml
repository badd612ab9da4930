# With epsilon = 2, k tau = (R + 1) [3 ln(0.55/0.1) - 2 (0.9 - 0.45)].
parameters: {V: 1 L, R: 1}
fluid: {phase: gas}
reactions: [{equation: A -> 3 B, k: 1 1/min}]
feeds: {fresh: {flow: 1 L/min, mole_fractions: {A: 1}}}
units:
  r: {type: pfr, volume: V}
  l: {type: recycler, ratio: R}
streams: [fresh -> r -> l -> product, l.recycle -> r]
study:
  type: solve
  vary: {V: [0.1 L, 1000 L]}
  require: [X_A = 0.9]
expect:
  - V = 8.428488553430551 L
