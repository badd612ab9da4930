# The equilibrium is a million times faster than a pass round the loop, which takes a minute.
name: A stiff loop of tanks
parameters: {tol: 1e-6, N: 1000}
reactions:
  - {equation: A + B <=> C, k: 1e6 L/(mol*min), k_reverse: 1e5 1/min}
  - {equation: C -> D, k: 1 1/min}
  - {equation: D + B -> E, k: 2 L/(mol*min)}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L, B: 1.5 mol/L}}
units:
  tanks: {type: cascade, tanks: N, volume: 3 L}
  loop: {type: recycler, ratio: 2}
streams:
  - fresh -> tanks -> loop -> product
  - loop.recycle -> tanks
run: {tolerance: tol}
