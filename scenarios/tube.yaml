# Nothing leaves until the feed has crossed the tube. Then the outlet jumps to its steady value.
name: One plug flow tube
description: A first-order tube with k tau = 3 converts 95%, where a tank of its size converts 75%.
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
