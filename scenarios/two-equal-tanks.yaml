# One tank converts 90% of a second-order reactant. What does a second, equal tank add?
name: Adding a second tank
description: The textbook reads 97.4% off a chart; the exact answer is 97.18%.
reactions:
  - {equation: 2 A -> P, k: 1 L/(mol*min), basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  first: {type: cstr, volume: 90 L}
  second: {type: cstr, volume: 90 L}
streams:
  - fresh -> first -> second -> product
expect:
  - first.X_A = 0.9
  - X_A = 1 - (sqrt(37) - 1)/180
