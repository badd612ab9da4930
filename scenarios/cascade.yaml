# N equal tanks share the volume. One is mixed flow, and many approach plug flow: try --set N=50.
name: Five tanks in series
description: Equal tanks in series convert more than one tank of their total size, and less than a tube.
parameters:
  k: 0.3 1/min
  V: 10 L
  N: 5
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  train: {type: cascade, tanks: N, volume: V}
streams:
  - fresh -> train -> product
expect:
  - 1/(1 - X_A) = (1 + k*train.tau/N)^N
