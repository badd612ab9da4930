# A pass takes 3 minutes in the tube, and 1 on average in the tank.
name: Second-order recycle tube, with a tank in the loop
parameters: {tol: 1e-6}
reactions:
  - {equation: 2 A -> P, k: 1 L/(mol*min), basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: 9 L}
  tank: {type: cstr, volume: 3 L}
  loop: {type: recycler, ratio: 2}
streams:
  - fresh -> tube -> tank -> loop -> product
  - loop.recycle -> tube
run: {until: 22.5 min, tolerance: tol}
