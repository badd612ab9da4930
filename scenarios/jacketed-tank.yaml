# The jacket is a second stirred tank. It warms as it takes heat, so the wall and the flow of water
# act as two resistances in series.
name: A jacket with a temperature of its own
description: The water in a tank's jacket warms as it cools the tank.
parameters:
  water: 1.5 kg/min
  Tw: 285 K
  UA: 8 kJ/(min*K)
  cp: 4 kJ/(kg*K)
  T0: 300 K
  C0: 1 mol/L
  q: 1 L/min
  dH: -120 kJ/mol
  rho_cp: 4 kJ/(L*K)
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - {equation: A -> P, k: {value: 0.2 1/min, at: 300 K, Ea: 35 kJ/mol}, enthalpy: dH}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  tank:
    type: cstr
    volume: 10 L
    heat: {UA: UA, jacket: {mass: 3 kg, cp: cp, flow: water, inlet: Tw}}
streams:
  - fresh -> tank -> product
expect:
  - tank.T_coolant = (water*cp*Tw + UA*tank.T)/(water*cp + UA)
  - -dH*q*C0*X_A = q*rho_cp*(tank.T - T0) + (tank.T - Tw)/(1/UA + 1/(water*cp))
