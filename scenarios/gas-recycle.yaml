# The general recycle integral, with a rate law written in partial pressures.
name: An expanding gas with recycle
description: A gas expands as it reacts in a tube, and part of the outlet returns to the inlet.
parameters:
  k: 1 1/min
  T0: 500 K
  kp: k/(R_gas*T0)
  q: 1 L/min
  V: 2 L
  ratio: 3
fluid: {phase: gas, temperature: T0, pressure: 2 bar}
reactions:
  - {equation: A -> 3 R, rate: kp*p_A}
feeds:
  fresh: {flow: q, mole_fractions: {A: 0.5, N2: 0.5}}
units:
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: ratio}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
expect:
  # The integral of (1 + X)/(1 - X) from R X/(R + 1) to X.
  - k*V/q = (ratio + 1)*2*ln((1 - ratio*X_A/(ratio + 1))/(1 - X_A)) - X_A
