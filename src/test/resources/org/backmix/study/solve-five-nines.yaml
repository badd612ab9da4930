# k tau = ln(1e5), though X is within the tolerance of its target over a wide range.
parameters: {V: 900 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: V}
streams:
  - fresh -> tube -> product
study:
  type: solve
  vary: {V: [0 L, 1000 L]}
  require: [X_A = 0.99999]
expect:
  - V = 11.512925 L +- 0.01%
