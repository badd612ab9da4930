# The smallest change that meets an inequality ends on its edge.
parameters: {V: 1 L}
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
  vary: {V: [0.1 L, 1000 L]}
  require: [X_A >= 0.9]
expect:
  - V = 9 L +- 0.001%
