# Two tanks in series give two rates, which fix the two constants of -r = k C^n. As the order
# changes, k takes the unit that suits it.
name: The rate law from two measurements
description: The order and the rate constant that explain the outlets of two tanks in series.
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
  data: rate-law-from-two-tanks.csv
expect:
  - n = 2
  - k*C0^n = 1.25 mol/(L*min)
