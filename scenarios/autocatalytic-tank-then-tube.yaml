# The rate peaks at C_A = C_R. A tank jumps straight there, and a tube is best from there on.
name: A tank at the peak rate, then a tube
description: The smallest pair of a tank and a tube for an autocatalytic reaction.
parameters:
  k: 1 L/(mol*min)
  C0: 1 mol/L
  q: 1 L/min
  X: 0.95
  V_tank: 6 L
  V_tube: 1 L
reactions:
  - {equation: A + R -> 2 R, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  tank: {type: cstr, volume: V_tank, initial: {concentrations: {R: C0}}}
  tube: {type: pfr, volume: V_tube}
streams:
  - fresh -> tank -> tube -> product
study:
  type: optimize
  vary: {V_tank: [0.5 L, 30 L], V_tube: [0.5 L, 30 L]}
  require: [X_A = X]
  minimize: V_tank + V_tube
expect:
  - tank.C_A = tank.C_R +- 0.1%
  - k*C0*(V_tank + V_tube)/q = 2 + ln(X/(1 - X))
