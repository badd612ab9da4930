# With R = 2, 90% takes k tau = 3 ln 4, which fixes V_with. The study shuts the recycle off and
# finds the tube that keeps 90%: k tau = ln 10.
name: Shutting off a recycle
description: How much less space time a first-order tube needs without its recycle.
parameters:
  k: 0.5 1/min
  q: 2 L/min
  V_with: 3*ln(4)*q/k
  V: 20 L
  R: 0
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: 10 mol/L}}
units:
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
study:
  type: solve
  vary: {V: [1 L, 100 L]}
  require: [X_A = 0.9]
expect:
  - V/V_with = (R + 1)*ln((10 + R)/(R + 1))/(3*ln(4))
