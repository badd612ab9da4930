name: Steady designs of the second-order recycle tube
parameters: {tol: 1e-6, R: 2, V: 9 L}
reactions:
  - {equation: 2 A -> P, k: 1 L/(mol*min), basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
run: {tolerance: tol}
study:
  type: sweep
  vary:
    R: {from: 0.1, to: 10, points: 100, scale: log}
    V: {from: 1 L, to: 20 L, points: 100}
  record: [X_A]
