# One tank converts 90% of the flow q0, so k C0 tau = 90. Add its twin, and raise the flow until
# the conversion is 90% again. The textbook reads 6.6 from a chart.
name: More feed through two tanks
description: How much more feed two equal tanks can take than one, at the same conversion.
parameters:
  k: 3 L/(mol*min)
  C0: 2 mol/L
  q0: 10 L/min
  V: 90*q0/(k*C0)
  rise: 1
reactions:
  - {equation: 2 A -> P, k: k, basis: A}
feeds:
  fresh: {flow: rise*q0, concentrations: {A: C0}}
units:
  pair: {type: cascade, tanks: 2, volume: 2*V}
streams:
  - fresh -> pair -> product
study:
  type: solve
  vary: {rise: [1, 50]}
  require: [X_A = 0.9]
expect:
  # Between the tanks c = C/C0 obeys (1 - c)/c^2 = (c - 0.1)/0.1^2 = 90/rise.
  - rise = 6.593315
