# The tank ignites, burns its A, cools, fills with A and ignites again, every 2.19 minutes.
# It has no stable steady state, so Backmix reports the cycle and exits with 1.
# With --set "Tc=300 K" it settles at 324.5 K.
name: A cooled tank that oscillates
description: An exothermic tank that can ignite and die down over and over, with no stable steady state.
parameters:
  Tc: 305 K
  C0: 1 mol/L
fluid: {density: 1000 g/L, heat_capacity: 0.239 J/(g*K)}
reactions:
  - {equation: A -> B, k: {A: 7.2e10 1/min, Ea: 8750 K}, enthalpy: -50 kJ/mol}
feeds:
  fresh: {flow: 100 L/min, concentrations: {A: C0}, temperature: 350 K}
units:
  tank:
    type: cstr
    volume: 100 L
    heat: {UA: 50 kJ/(min*K), coolant: Tc}
    initial: {concentrations: {A: 0.9 mol/L, B: 0.1 mol/L}, temperature: 320 K}
streams:
  - fresh -> tank -> product
expect:
  # However A and B swing, together they equal the feed.
  - tank.C_A + tank.C_B = C0
