# `basis: A` makes k the textbook's: -r_A = k C_A^2. Without recycle, k C0 tau = 9 gives 90%.
name: Second order with recycle
description: Returning part of a tube's outlet dilutes its inlet, which slows a second-order reaction.
parameters:
  k: 1 L/(mol*min)
  V: 9 L
  R: 2
  C0: 1 mol/L
reactions:
  - {equation: 2 A -> P, k: k, basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
expect:
  - k*V/product.flow/(R + 1) = (C0 - product.C_A)/(product.C_A*(C0 + R*product.C_A))
