# (1 + 3/N)^N passes 15 between N = 13 (14.87) and N = 14 (15.15).
parameters: {N: 2}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  row: {type: cascade, tanks: N, volume: 3 L}
streams:
  - fresh -> row -> product
study:
  type: optimize
  vary: {N: [1, 200]}
  minimize: N
  require: [X_A >= 14/15]
expect:
  - N = 14
