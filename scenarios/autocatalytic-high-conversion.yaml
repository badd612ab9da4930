# A tank works at its outlet's rate, which is low once A runs short. A tube passes through the peak.
name: Tank against tube at high conversion
description: The tank and the tube that each convert most of an autocatalytic feed.
parameters:
  k: 1 L/(mol*min)
  A0: 0.99 mol/L
  R0: 0.01 mol/L
  q: 1 L/min
  X: 0.95
  V_tank: 3 L
  V_tube: 3 L
reactions:
  - {equation: A + R -> 2 R, k: k}
feeds:
  to_tank: {flow: q, concentrations: {A: A0, R: R0}}
  to_tube: {flow: q, concentrations: {A: A0, R: R0}}
units:
  tank: {type: cstr, volume: V_tank}
  tube: {type: pfr, volume: V_tube}
products: [from_tank, from_tube]
streams:
  - to_tank -> tank -> from_tank
  - to_tube -> tube -> from_tube
study:
  type: solve
  vary: {V_tank: [0.5 L, 50 L], V_tube: [0.5 L, 15 L]}
  require: [tank.X_A = X, tube.X_A = X]
expect:
  - k*tank.tau = X/((1 - X)*(R0 + A0*X))
  - k*tube.tau = ln((R0 + A0*X)/(R0*(1 - X)))/(A0 + R0)
  - V_tube <= V_tank
