# One tank converts 90% of a second-order reactant. What does a second, equal tank add?
name: Adding a second tank
description: What a second, equal tank adds to the conversion of a second-order reaction.
parameters:
  k: 1 L/(mol*min)
  V: 90 L
reactions:
  - {equation: 2 A -> P, k: k, basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  first: {type: cstr, volume: V}
  second: {type: cstr, volume: V}
streams:
  - fresh -> first -> second -> product
expect:
  - first.X_A = 0.9
  # The textbook reads 97.4% off a chart; the exact answer is 97.18%.
  - X_A = 1 - (sqrt(37) - 1)/180
