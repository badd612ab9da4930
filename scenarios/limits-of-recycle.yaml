# With k tau = 4, a tube converts 1 - exp(-4) = 98.17% and a stirred tank 4/5.
# The recycle ratio takes the reactor from the one to the other.
name: From plug flow to mixed flow by recycle
description: R = 0 is plug flow, and as R grows the reactor becomes a stirred tank.
parameters:
  R: 0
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
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
study:
  type: sweep
  vary:
    R: {from: 0.001, to: 1000, points: 13, scale: log}
  record: [X_A, tube.X_A]
expect:
  - X_A = 1 - 1/((R + 1)*exp(Da/(R + 1)) - R)
