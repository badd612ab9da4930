# A gas's cp may be a formula of T. A and B have the same one here, so the enthalpy of reaction is
# constant, and each step of the way is an integral of cp.
name: A heat capacity that rises with temperature
description: A gas whose cp depends on temperature is heated, and then reacts in an adiabatic tube.
parameters:
  T1: 600 K
  T0: 300 K
  F0: 1 mol/s
  a: 30 J/(mol*K)
  b: 0.1 J/(mol*K^2)
  dH: -10 kJ/mol
fluid: {phase: gas, temperature: T0, pressure: 2 bar}
species:
  A: {cp: a + b*T}
  B: {cp: a + b*T}
reactions:
  - {equation: A -> B, k: {value: 0.5 1/s, at: 600 K, Ea: 60 kJ/mol}, enthalpy: dH}
feeds:
  fresh: {molar_flows: {A: F0}}
units:
  heater: {type: heater, temperature: T1}
  tube: {type: pfr, volume: 40 L, heat: adiabatic, initial: {mole_fractions: {B: 1}, temperature: T1}}
streams:
  - fresh -> heater -> tube -> product
expect:
  - heater.duty = F0*(a*(T1 - T0) + b/2*(T1^2 - T0^2))
  - -dH*X_A = a*(product.T - T1) + b/2*(product.T^2 - T1^2)
