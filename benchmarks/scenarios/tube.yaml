# One pass takes 3 minutes.
name: Second-order recycle tube
parameters: {tol: 1e-6}
reactions:
  - {equation: 2 A -> P, k: 1 L/(mol*min), basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: 9 L}
  loop: {type: recycler, ratio: 2}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
run: {until: 22.5 min, tolerance: tol}
