# Below first order, dilution costs little where the concentration is high, and so mix early.
name: The best sequence of reactors at half order
description: In which order two tanks and a tube convert most, for a reaction of order one half.
parameters:
  k: 0.15 (mol/L)^0.5/min
  V_large: 5 L
  V_tube: 3 L
  V_small: 2 L
reactions:
  - {equation: A -> P, k: k, orders: {A: 0.5}}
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
  - X_A = 0.8884117 +- 0.000001
