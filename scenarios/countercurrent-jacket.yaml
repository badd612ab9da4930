# The coldest water meets the product, and the warmest meets the feed, where the reaction is fastest.
# Write `direction: cocurrent` to compare: the hot spot falls, and the conversion with it.
name: A tube with countercurrent coolant
description: Cooling water flows along a tube against the liquid, and warms as it goes.
parameters:
  water: 2 kg/min
  Tw: 290 K
  UA: 10 kJ/(min*K)
  cp: 4 kJ/(kg*K)
  T0: 300 K
  C0: 1 mol/L
  q: 1 L/min
  dH: -160 kJ/mol
  rho_cp: 4 kJ/(L*K)
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - {equation: A -> P, k: {value: 0.8 1/min, at: 300 K, Ea: 35 kJ/mol}, enthalpy: dH}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  tube:
    type: pfr
    volume: 1 L
    heat: {UA: UA, jacket: {cp: cp, flow: water, inlet: Tw, direction: countercurrent}}
streams:
  - fresh -> tube -> product
expect:
  # The heat of reaction leaves with the product and with the water.
  - -dH*q*C0*X_A = q*rho_cp*(product.T - T0) + water*cp*(tube.T_coolant - Tw)
