# The two targets disagree, but their margins overlap from X = 0.79 to 0.8.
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
  vary: {V: [0.1 L, 100 L]}
  require: [X_A = 0.7 +- 0.1, product.C_P = 0.8 mol/L +- 0.01 mol/L]
expect:
  - X_A = 0.795 +- 0.00501
