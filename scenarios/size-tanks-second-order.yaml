# Da is k C0 tau. A tube that leaves the same C needs k C0 tau = C0/C - 1, so the second value
# recorded is V/V_PFR. Plotted against the first, it gives the size chart.
name: The size of N tanks, second order
description: At 90% conversion one tank needs 10 times the volume of a tube, and two need 3.03.
parameters:
  N: 2
  Da: 20
  k: 1 L/(mol*min)
  q: 1 L/min
  C0: 1 mol/L
  V: Da*q/(k*C0)
reactions:
  - {equation: 2 A -> P, k: k, basis: A}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  train: {type: cascade, tanks: N, volume: V}
streams:
  - fresh -> train -> product
study:
  type: sweep
  vary:
    N: [1, 2, 3, 4, 6, 10, 20]
    Da: {from: 0.1, to: 1000, points: 25, scale: log}
  record: [product.C_A/C0, Da/(C0/product.C_A - 1)]
expect:
  # For two tanks only: the tank equation, solved for C twice over.
  - product.C_A/C0 = (sqrt(2*sqrt(1 + 2*Da) - 1) - 1)/Da
