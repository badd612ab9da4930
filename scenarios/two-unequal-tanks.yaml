# Second order: 1 mol/L falls to 0.5 in the first tank, and the next is twice as large.
name: A tank, then one twice its size
description: The second tank halves the concentration again, to 0.25 mol/L.
reactions:
  - {equation: 2 A -> P, k: 1 L/(mol*min), basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  first: {type: cstr, volume: 2 L}
  second: {type: cstr, volume: 4 L}
streams:
  - fresh -> first -> second -> product
expect:
  - first.C_A = 0.5 mol/L
  - product.C_A = 0.25 mol/L
