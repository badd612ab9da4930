# Six litres convert most as two equal tanks.
parameters: {V1: 0.1 L, V2: 0.2 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  one: {type: cstr, volume: V1}
  two: {type: cstr, volume: V2}
streams:
  - fresh -> one -> two -> product
study:
  type: optimize
  vary: {V1: [0.01 L, 100 L], V2: [0.01 L, 100 L]}
  maximize: X_A
  require: [V1 + V2 <= 6 L]
expect:
  - V1 = 3 L +- 0.05%
  - X_A = 15/16
