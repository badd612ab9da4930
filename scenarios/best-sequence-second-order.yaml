# Above first order, keep the concentration high for as long as possible, and so mix late.
name: The best sequence of reactors at second order
description: The tube, the small tank and then the large tank convert most, 88.4%.
reactions:
  - {equation: A -> P, k: 1 L/(mol*min), orders: {A: 2}}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  large_tank: {type: cstr, volume: 5 L}
  tube: {type: pfr, volume: 3 L}
  small_tank: {type: cstr, volume: 2 L}
streams:
  - fresh -> large_tank -> tube -> small_tank -> product
study:
  type: arrange
  maximize: X_A
expect:
  # The three design equations, applied in that sequence.
  - X_A = 0.8841238 +- 0.000001
