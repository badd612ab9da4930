# B peaks at 4/9 mol/L. Of the roots of tau/((1 + tau)(1 + tau/4)) = 0.444, the larger is nearer.
parameters: {V: 50 L}
reactions:
  - {equation: A -> B, k: 1 1/min}
  - {equation: B -> C, k: 0.25 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
study:
  type: solve
  vary: {V: [0.01 L, 100 L]}
  require: [product.C_B = 0.444 mol/L]
expect:
  - V = 2.1388113 L +- 0.001%
