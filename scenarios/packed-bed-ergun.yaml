# Ergun's equation gives the fall in pressure per metre at the inlet, beta. The gas expands as it
# goes, so it is P^2 that falls evenly. Smaller particles cost pressure, and with it conversion.
name: Ergun's equation
description: The size of the particles sets a bed's pressure drop, and so the rate of a gas reaction.
parameters:
  dp: 3 mm
  L: 4 m
  D: 10 cm
  voids: 0.45
  rho_bed: 900 kg/m^3
  k: 3e-4 m^3/(kg s)
  P0: 5 bar
  T0: 550 K
  F0: 1 mol/s
  M: 28 g/mol
  mu: 2.5e-5 Pa s
  area: pi*D^2/4
  u0: F0*R_gas*T0/(P0*area)
  beta: u0*(1 - voids)/(dp*voids^3)*(150*mu*(1 - voids)/dp + 1.75*F0*M/area)
  a: 2*beta*L/P0
fluid: {phase: gas, temperature: T0, pressure: P0, viscosity: mu}
species:
  A: {molar_mass: M}
  B: {molar_mass: M}
reactions:
  - {equation: A -> B, per: catalyst, k: k}
feeds:
  fresh: {molar_flows: {A: F0}}
units:
  bed:
    type: packed_bed
    length: L
    diameter: D
    bulk_density: rho_bed
    void_fraction: voids
    pressure_drop: {particle_diameter: dp}
streams:
  - fresh -> bed -> product
expect:
  - product.P = P0*sqrt(1 - a)
  - X_A = 1 - exp(-k*rho_bed*L/u0*2/(3*a)*(1 - (1 - a)^1.5))
