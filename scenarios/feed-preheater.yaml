# The hot product warms the feed. With equal flows the effectiveness is NTU/(1 + NTU), and the
# tube's inlet runs NTU times the reaction's own rise above the feed. The loop can be lit or dead:
# start the tube at T0 in place of T_start, and it stays cold.
name: A feed preheated by its own product
description: An exchanger returns an adiabatic tube's heat to its feed, which keeps the reaction alight.
parameters:
  UA: 8 kJ/(min*K)
  T_start: 380 K
  T0: 300 K
  C0: 1 mol/L
  q: 1 L/min
  dH: -100 kJ/mol
  rho_cp: 4 kJ/(L*K)
  NTU: UA/(q*rho_cp)
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - {equation: A -> P, k: {value: 0.02 1/min, at: 300 K, Ea: 80 kJ/mol}, enthalpy: dH}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  hx: {type: exchanger, UA: UA}
  tube: {type: pfr, volume: 2 L, heat: adiabatic, initial: {temperature: T_start}}
streams:
  - fresh -> hx.cold -> tube -> hx.hot -> product
expect:
  - product.T = T0 - dH*C0*X_A/rho_cp
  - hx.cold.T = T0 + NTU/(1 + NTU)*(tube.T - T0)
