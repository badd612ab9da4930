# Two tanks in series are run at twelve flows, and the outlet of each is measured. The data are made
# up: second order with k = 1.25 L/(mol min), and random errors of 0.006 mol/L. As the order
# changes, k takes the unit that suits it. Narrow n to [0.9, 1.1] to see a wrong model's residuals.
name: The rate law from measurements
description: The order and the rate constant of -r = k C^n, fitted to the outlets of two tanks.
parameters:
  k: 1 1/min
  n: 1
  q: 1 L/min
  C0: 1 mol/L
reactions:
  - {equation: A -> P, k: k, orders: {A: n}}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  small: {type: cstr, volume: 1.6 L}
  large: {type: cstr, volume: 3.2 L}
streams:
  - fresh -> small -> large -> product
study:
  type: fit
  vary: {k: [0.01 1/min, 100 1/min], n: [0, 3]}
  data: find-rate-law.csv
expect:
  - n = 2 +- 0.05
  - k*C0^n = 1.25 mol/(L*min) +- 5%
