# One pass takes 3 minutes, and after seven of them the conversion is within 1e-7 of steady.
name: Second-order recycle tube on 100 cells
parameters: {tol: 1e-6}
reactions:
  - {equation: 2 A -> P, k: 1 L/(mol*min), basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: 9 L, cells: 100}
  loop: {type: recycler, ratio: 2}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
run: {until: 22.5 min, tolerance: tol}
