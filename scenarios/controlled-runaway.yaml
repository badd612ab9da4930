# With its coolant fixed, this tank has no stable steady state: it ignites, burns out, refills and
# ignites again. At t_on the controller is switched on, and holds it at the set point, where it could
# never stay alone. Lower Kc_on to 1, and it fails to.
name: A controller holds a tank that runs away
description: A cooled tank runs away on start-up, until a PI controller takes over its coolant.
parameters:
  Kc_on: 8
  t_on: 4 min
  T_set: 350 K
  tau_I: 1 min
  Kc: 0
  Tc: 305 K
  T0: 350 K
  C0: 1 mol/L
  q: 100 L/min
  V: 100 L
  UA: 50 kJ/(min*K)
  k0: 7.2e10 1/min
  E: 8750 K
  dH: -50 kJ/mol
  rho_cp: 239 J/(L*K)
  Da: k0*exp(-E/T_set)*V/q
fluid: {heat_capacity: rho_cp}
reactions:
  - {equation: A -> B, k: {A: k0, Ea: E}, enthalpy: dH}
feeds:
  fresh: {flow: q, concentrations: {A: C0}, temperature: T0}
units:
  tank: {type: cstr, volume: V, heat: {UA: UA, coolant: Tc}, initial: feed}
streams:
  - fresh -> tank -> product
controllers:
  tc: {measure: tank.T, setpoint: T_set, adjust: Tc, gain: Kc, integral_time: tau_I, limits: [270 K, 330 K]}
schedule:
  - {at: t_on, set: {Kc: Kc_on}}
expect:
  # Integral action leaves no offset, and the two balances then fix the rest.
  - tank.T = T_set
  - X_A = Da/(1 + Da)
  - tc.output = T_set - (q*rho_cp*(T0 - T_set) - dH*q*C0*X_A)/UA
