# The inner loop returns the tube's outlet to the tube. The outer returns the tank's to the start.
name: One recycle inside another
description: A tube with its own recycle, and a tank, both inside a second loop.
parameters:
  k: 1 1/min
  R_inner: 1
  R_outer: 2
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  join: {type: mixer}
  tube: {type: pfr, volume: 3 L}
  inner: {type: recycler, ratio: R_inner}
  tank: {type: cstr, volume: 1.5 L}
  outer: {type: recycler, ratio: R_outer}
streams:
  - fresh -> join -> tube -> inner -> tank -> outer -> product
  - inner.recycle -> tube
  - outer.recycle -> join
expect:
  # A loop round anything that divides C by g divides it by (R + 1) g - R.
  - 1/(1 - X_A) = (R_outer + 1)*((R_inner + 1)*exp(k*tube.tau) - R_inner)*(1 + k*tank.tau) - R_outer
