# The gas thins as its pressure falls, so a second-order rate slows: with no change in moles,
# (P/P0)^2 = 1 - alpha W, and the bed acts like a shorter one. Raise alpha W to 1, and it chokes.
name: A packed bed with a pressure drop
description: A second-order gas reaction on a catalyst, slowed by the fall in pressure along the bed.
parameters:
  W: 30 kg
  alpha: 0.02 1/kg
  k: 2e-6 m^6/(mol kg s)
  P0: 10 atm
  F0: 0.5 mol/s
fluid: {phase: gas, temperature: 500 K, pressure: P0}
reactions:
  - {equation: A -> B, per: catalyst, k: k, order: 2}
feeds:
  fresh: {molar_flows: {A: F0, N2: F0}}
units:
  bed:
    type: packed_bed
    catalyst: W
    bulk_density: 900 kg/m^3
    void_fraction: 0.45
    pressure_drop: {alpha: alpha}
    initial: {mole_fractions: {N2: 1}}
streams:
  - fresh -> bed -> product
expect:
  - product.P = P0*sqrt(1 - alpha*W)
  - X_A/(1 - X_A) = k*fresh.C_A/fresh.flow*W*(1 - alpha*W/2)
