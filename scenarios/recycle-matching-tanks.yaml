# A cascade and a recycle reactor of one volume stand side by side, each with its own feed.
# Which volume and which recycle ratio let both convert X? Try --set N=4 or --set X=0.99.
name: The recycle ratio that matches N tanks
description: The recycle ratio at which a tube converts as much as tanks in series of the same size.
parameters:
  N: 2
  X: 0.9
  R: 1
  V: 5 L
  q: 1 L/min
  C0: 1 mol/L
  k: 1 1/min
reactions:
  - {equation: A -> P, k: k}
feeds:
  one: {flow: q, concentrations: {A: C0}}
  other: {flow: q, concentrations: {A: C0}}
units:
  train: {type: cascade, tanks: N, volume: V}
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - one -> train -> staged
  - other -> tube -> loop -> looped
  - loop.recycle -> tube
products: [staged, looped]
study:
  type: solve
  vary: {V: [0.1 L, 100 L], R: [0, 50]}
  require:
    - 1 - staged.C_A/C0 = X
    - 1 - looped.C_A/C0 = X
expect:
  # The tanks' equation for k tau, and then the recycle equation.
  - k*V/q = N*((1 - X)^(-1/N) - 1)
  - k*V/q = (R + 1)*ln((1 + R*(1 - X))/((R + 1)*(1 - X)))
