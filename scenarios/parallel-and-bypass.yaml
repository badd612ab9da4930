# A splitter shares the feed between a tube, a tank and a bypass, and a mixer joins them again.
name: Parallel branches and a bypass
description: The product is the flow-weighted mean of the three branches, 80.1% converted.
reactions:
  - {equation: A -> P, k: 0.5 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tee: {type: splitter, fractions: {left: 0.6, right: 0.3, bypass: rest}}
  tube: {type: pfr, volume: 3 L}
  tank: {type: cstr, volume: 3 L}
  join: {type: mixer}
streams:
  - fresh -> tee
  - tee.left -> tube -> join -> product
  - tee.right -> tank -> join
  - tee.bypass -> join
expect:
  # k tau is 2.5 in the tube and 5 in the tank.
  - X_A = 0.6*(1 - exp(-2.5)) + 0.3*5/(1 + 5)
