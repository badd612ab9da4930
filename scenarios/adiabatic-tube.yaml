# The heat of reaction stays in the liquid, so temperature and conversion rise together.
name: An adiabatic tube
description: An exothermic reaction in an insulated tube, where temperature and conversion rise together.
parameters:
  V: 4 L
  T0: 300 K
  C0: 1 mol/L
  dH: -160 kJ/mol
  rho_cp: 4 kJ/(L*K)
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - {equation: A -> P, k: {value: 0.1 1/min, at: 300 K, Ea: 50 kJ/mol}, enthalpy: dH}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: V, heat: adiabatic}
streams:
  - fresh -> tube -> product
expect:
  - product.T = T0 - dH*C0*X_A/rho_cp
