# Without recycle this tube converts 90% (k tau = ln 10). Returning two thirds of its
# outlet dilutes the feed, and the conversion falls. Try --set R=0 and --set R=100.
name: Plug flow with two thirds recycled
description: Returning part of a tube's outlet dilutes its inlet, which slows a first-order reaction.
parameters:
  k: 0.230259 1/min
  V: 10 L
  R: 2
  C0: 10 mol/L
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
expect:
  # The recycle equation, solved for C. As the file stands it gives the textbook's 2.24 mol/L.
  - product.C_A = C0/((R + 1)*exp(k*V/product.flow/(R + 1)) - R)
