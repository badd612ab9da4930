# With k tau = 4, a stirred tank converts 4/5 and a tube 1 - exp(-4) = 98.17%. The second
# value recorded is how far N tanks fall short of the tube. In the end it falls as 1/N.
name: From mixed flow to plug flow by more tanks
description: One tank is mixed flow, and as N grows the cascade becomes a tube.
parameters:
  N: 1
  Da: 4
  k: 1 1/min
  q: 1 L/min
  C0: 1 mol/L
  V: Da*q/k
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  train: {type: cascade, tanks: N, volume: V}
streams:
  - fresh -> train -> product
study:
  type: sweep
  vary:
    N: [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000]
  record: [X_A, 1 - exp(-Da) - X_A]
expect:
  - X_A = 1 - (1 + Da/N)^(-N)
