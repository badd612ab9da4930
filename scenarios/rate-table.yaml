# No rate law is needed: the measured points are joined by a smooth curve.
name: Design from measured rates
description: A tank settles where the measured rate just uses up what the flow brings.
parameters:
  V: 1 L
  q: 1 L/min
reactions:
  - equation: A -> P
    table:
      species: A
      concentration: [0 M, 0.2 M, 0.5 M, 0.8 M, 1 M]
      rate: [0 M/min, 0.3 M/min, 0.5 M/min, 0.6 M/min, 0.65 M/min]
feeds:
  fresh: {flow: q, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
expect:
  - product.C_A = 0.5 mol/L
