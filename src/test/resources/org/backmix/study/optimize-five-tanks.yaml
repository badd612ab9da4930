# At first order the smallest tanks are equal: (1 + k tau)^5 = 243.
parameters: {V1: 1 L, V2: 90 L, V3: 0.1 L, V4: 7 L, V5: 30 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  t1: {type: cstr, volume: V1}
  t2: {type: cstr, volume: V2}
  t3: {type: cstr, volume: V3}
  t4: {type: cstr, volume: V4}
  t5: {type: cstr, volume: V5}
streams:
  - fresh -> t1 -> t2 -> t3 -> t4 -> t5 -> product
study:
  type: optimize
  vary: {V1: [0.01 L, 100 L], V2: [0.01 L, 100 L], V3: [0.01 L, 100 L], V4: [0.01 L, 100 L], V5: [0.01 L, 100 L]}
  minimize: V1 + V2 + V3 + V4 + V5
  require: [X_A >= 242/243]
expect:
  - V1 = 2 L +- 0.05%
  - V2 = 2 L +- 0.05%
  - V3 = 2 L +- 0.05%
  - V4 = 2 L +- 0.05%
  - V5 = 2 L +- 0.05%
