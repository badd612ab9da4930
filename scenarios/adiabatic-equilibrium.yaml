# An exothermic reaction heats the batch, and the heat lowers K (van 't Hoff) until they meet.
name: Adiabatic equilibrium
description: An exothermic, reversible batch heats itself, which lowers the conversion at which it stops.
parameters:
  K0: 10
  T0: 300 K
  C0: 4 mol/L
  dH: -50 kJ/mol
  rho_cp: 4 kJ/(L*K)
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - equation: A <=> B
    k: {value: 0.1 1/min, at: T0, Ea: 60 kJ/mol}
    K: {value: K0, at: T0}
    enthalpy: dH
units:
  pot: {type: batch, volume: 1 L, heat: adiabatic, initial: {concentrations: {A: C0}}}
expect:
  - pot.T = T0 - dH*C0*X_A/rho_cp
  - X_A/(1 - X_A) = K0*exp(-dH/R_gas*(1/pot.T - 1/T0))
