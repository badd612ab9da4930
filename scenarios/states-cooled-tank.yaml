# The heat that the reaction gives rises with temperature in an S, and the heat removed in a
# straight line. Between two folds they meet three times. Below the Hopf point the hot state is
# unstable too, and above the ignition fold the tank then oscillates: see oscillating-tank.
name: Every steady state of a cooled tank
description: An exothermic tank can have a cold, a middle and a hot steady state, which move with the coolant's temperature.
parameters:
  Tc: 300 K
  T0: 350 K
  C0: 1 mol/L
  q: 100 L/min
  UA: 50 kJ/(min*K)
  dH: -50 kJ/mol
  rho_cp: 239 J/(L*K)
fluid: {heat_capacity: rho_cp}
reactions:
  - {equation: A -> B, k: {A: 7.2e10 1/min, Ea: 8750 K}, enthalpy: dH}
feeds:
  fresh: {flow: q, concentrations: {A: C0}, temperature: T0}
units:
  tank: {type: cstr, volume: 100 L, heat: {UA: UA, coolant: Tc}}
streams:
  - fresh -> tank -> product
study:
  type: states
  vary: {Tc: [290 K, 315 K]}
expect:
  # The heat given equals the heat removed.
  - -dH*q*C0*X_A = q*rho_cp*(tank.T - T0) + UA*(tank.T - Tc)
