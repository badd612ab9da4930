# Below first order, dilution costs little where the concentration is high, and so mix early.
name: The best sequence of reactors at half order
description: The large tank, the small tank and then the tube convert most, 88.8%.
reactions:
  - {equation: A -> P, k: 0.15 (mol/L)^0.5/min, orders: {A: 0.5}}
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
  - X_A = 0.8884117 +- 0.000001
