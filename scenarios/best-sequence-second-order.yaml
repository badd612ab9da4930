# Above first order, keep the concentration high for as long as possible, and so mix late.
name: The best sequence of reactors at second order
description: In which order two tanks and a tube convert most, for a second-order reaction.
parameters:
  k: 1 L/(mol*min)
  V_large: 5 L
  V_tube: 3 L
  V_small: 2 L
reactions:
  - {equation: A -> P, k: k, orders: {A: 2}}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  large_tank: {type: cstr, volume: V_large}
  tube: {type: pfr, volume: V_tube}
  small_tank: {type: cstr, volume: V_small}
streams:
  - fresh -> large_tank -> tube -> small_tank -> product
study:
  type: arrange
  maximize: X_A
expect:
  # The three design equations, applied in that sequence.
  - X_A = 0.8841238 +- 0.000001
