# Each adiabatic tube warms until equilibrium stops it. Cooling between them raises K again, so the
# second tube can go further.
name: Cooling between two adiabatic tubes
description: A cooler between two tubes moves an exothermic reaction away from its equilibrium.
parameters:
  T_cool: 305 K
  T0: 300 K
  C0: 4 mol/L
  q: 1 L/min
  dH: -50 kJ/mol
  rho_cp: 4 kJ/(L*K)
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - equation: A <=> B
    k: {value: 0.1 1/min, at: 300 K, Ea: 60 kJ/mol}
    K: {value: 10, at: 300 K}
    enthalpy: dH
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  first: {type: pfr, volume: 8 L, heat: adiabatic}
  cooler: {type: cooler, temperature: T_cool}
  second: {type: pfr, volume: 8 L, heat: adiabatic}
streams:
  - fresh -> first -> cooler -> second -> product
expect:
  - cooler.duty = q*rho_cp*(T_cool - T0) + dH*q*C0*first.X_A
  - product.T = T_cool - dH*(cooler.C_A - product.C_A)/rho_cp
