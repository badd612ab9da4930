# An optimum uses its margin: X = 0.8, so k tau = 4.
parameters: {V: 50 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
study:
  type: optimize
  vary: {V: [0.1 L, 100 L]}
  minimize: V
  require: [X_A = 0.85 +- 0.05]
expect:
  - V = 4 L +- 0.001%
