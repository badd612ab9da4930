# R catalyses its own making, so a tube fed pure A makes nothing. The recycle carries R back
# to the inlet. The tube needs a seed: remove `initial` and it stays, unstably, at X = 0.
name: Autocatalysis kept alight by recycle
description: A tube fed pure A reacts only because its recycle brings product back to the inlet.
parameters:
  k: 1 L/(mol*min)
  V: 6 L
  ratio: 1
  C0: 1 mol/L
reactions:
  - {equation: A + R -> 2 R, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: V, initial: {concentrations: {A: 0.5 mol/L, R: 0.5 mol/L}}}
  loop: {type: recycler, ratio: ratio}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
expect:
  # The recycle integral in closed form; a ratio too small to stay alight gives zero.
  - X_A = max(0, 1 - 1/(ratio*(exp(k*C0*V/product.flow/(ratio + 1)) - 1)))
