# With no `heat_capacity`, the liquid's is the sum of C cp, so the solvent is spelt out. The enthalpy
# of reaction holds at 298.15 K, and the product's larger cp takes up some of the heat.
name: A liquid's heat capacity from its species
description: An adiabatic batch whose heat capacity changes as its reactant turns into product.
parameters:
  T0: 300 K
  C0: 1 mol/L
  CW: 30 mol/L
  cpA: 100 J/(mol*K)
  cpP: 140 J/(mol*K)
  cpW: 75 J/(mol*K)
  dH: -60 kJ/mol
  T_ref: 298.15 K
species:
  A: {cp: cpA}
  P: {cp: cpP}
  W: {cp: cpW}
reactions:
  - {equation: A -> P, k: {value: 0.05 1/min, at: 300 K, Ea: 40 kJ/mol}, enthalpy: dH}
units:
  pot: {type: batch, volume: 1 L, heat: adiabatic, initial: {concentrations: {A: C0, W: CW}, temperature: T0}}
run: {until: 30 min}
expect:
  - pot.T = T0 - C0*X_A*(dH + (cpP - cpA)*(T0 - T_ref))/(pot.C_A*cpA + pot.C_P*cpP + CW*cpW)
