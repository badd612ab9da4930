# B is made and then lost, so there is a best size of tube: tau = ln(k1/k2)/(k1 - k2).
name: Two reactions in series
description: An intermediate rises and then falls along a tube, so one size gives the most of it.
parameters:
  k1: 0.5 1/min
  k2: 0.2 1/min
  V: 3 L
  C0: 1 mol/L
reactions:
  - {equation: A -> B, k: k1}
  - {equation: B -> C, k: k2}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: V}
streams:
  - fresh -> tube -> product
expect:
  - product.C_B = C0*k1*(exp(-k1*tube.tau) - exp(-k2*tube.tau))/(k2 - k1)
