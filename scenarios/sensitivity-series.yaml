# B is made and then lost, so it peaks, at t = ln(k2/k1)/(k2 - k1). Early on, B answers k1 alone.
# Later a larger k1 means less B, because the peak has passed sooner. With k2 = 2 k1, the peak's
# height has the sensitivity 2 (1 - ln 2) = 0.614 to k1, and the opposite to k2.
name: Which constant decides an intermediate?
description: How strongly B, and its peak, answer each rate constant and the charge.
parameters:
  k1: 0.1 1/min
  k2: 0.2 1/min
  charge: 1 mol/L
reactions:
  - {equation: A -> B, k: k1}
  - {equation: B -> C, k: k2}
units:
  pot: {type: batch, volume: 1 L, initial: {concentrations: {A: charge}}}
run: {until: 20 min}
study:
  type: sensitivity
  vary: [k1, k2, charge]
  record: [pot.C_B, peak(pot.C_B)]
expect:
  - peak(pot.C_B) = 0.25 mol/L
