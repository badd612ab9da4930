# The tank starts full of solvent, and approaches its steady state with the time
# constant tau/(1 + k tau).
name: One stirred tank
description: A first-order reaction in a stirred tank, from start-up to steady state.
parameters:
  k: 0.3 1/min
  V: 10 L
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
expect:
  - X_A = k*tank.tau/(1 + k*tank.tau)
