name: Steady designs of a recycle tube whose gas expands
parameters: {tol: 1e-6, R: 2, V: 9 L}
fluid: {phase: gas}
reactions:
  - {equation: A -> 3 P, k: 0.2 1/min}
feeds:
  fresh: {flow: 1 L/min, mole_fractions: {A: 0.5, N2: 0.5}}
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
