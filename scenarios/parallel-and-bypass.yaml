# A splitter shares the feed between a tube, a tank and a bypass, and a mixer joins them again.
name: Parallel branches and a bypass
description: The product is the flow-weighted mean of a tube, a tank and a bypass.
parameters:
  k: 0.5 1/min
  q: 1 L/min
  V: 3 L
  to_tube: 0.6
  to_tank: 0.3
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: 1 mol/L}}
units:
  tee: {type: splitter, fractions: {left: to_tube, right: to_tank, bypass: rest}}
  tube: {type: pfr, volume: V}
  tank: {type: cstr, volume: V}
  join: {type: mixer}
streams:
  - fresh -> tee
  - tee.left -> tube -> join -> product
  - tee.right -> tank -> join
  - tee.bypass -> join
expect:
  # Each branch's conversion, times its share of the flow.
  - X_A = to_tube*(1 - exp(-k*tube.tau)) + to_tank*k*tank.tau/(1 + k*tank.tau)
