# Too little recycle starves the inlet of R, and too much makes the tube a tank. At the best ratio,
# 1/(-r) at the inlet equals its mean over the tube. See also autocatalytic-three-ways.
name: The best recycle ratio for autocatalysis
description: The recycle ratio that makes a tube smallest, for a reaction that its own product speeds up.
parameters:
  k: 1 L/(mol*min)
  C0: 1 mol/L
  q: 1 L/min
  X: 0.95
  V: 10 L
  ratio: 1
reactions:
  - {equation: A + R -> 2 R, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: V, initial: {concentrations: {R: C0}}}
  loop: {type: recycler, ratio: ratio}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
study:
  type: optimize
  vary: {V: [2 L, 30 L], ratio: [0.05, 10]}
  require: [X_A = X]
  minimize: V
expect:
  # The recycle integral, and then its derivative in the ratio set to zero.
  - k*C0*V/q = (ratio + 1)*ln(1 + 1/(ratio*(1 - X)))
  - k*C0*V/q = (ratio + 1)^2/(ratio*(1 + ratio*(1 - X))) +- 0.1%
