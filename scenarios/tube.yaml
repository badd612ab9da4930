# Nothing leaves until the feed has crossed the tube. Then the outlet jumps to its steady value.
name: One plug flow tube
description: A first-order reaction in plug flow, from start-up to steady state.
parameters:
  k: 0.3 1/min
  V: 10 L
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: V}
streams:
  - fresh -> tube -> product
expect:
  - X_A = 1 - exp(-k*tube.tau)
