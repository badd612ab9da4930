# Second order: 1 mol/L falls to 0.5 in the first tank, and the next is twice as large.
name: A tank, then one twice its size
description: A second-order reaction passes through a small tank and then a larger one.
parameters:
  k: 1 L/(mol*min)
  V1: 2 L
  V2: 2*V1
reactions:
  - {equation: 2 A -> P, k: k, basis: A}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  first: {type: cstr, volume: V1}
  second: {type: cstr, volume: V2}
streams:
  - fresh -> first -> second -> product
expect:
  - first.C_A = 0.5 mol/L
  - product.C_A = 0.25 mol/L
