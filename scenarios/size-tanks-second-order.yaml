# Da is k C0 tau. A plain tube that leaves the same C needs Da = C0/C - 1, so size_ratio is
# V/V_PFR. The plot is the textbook's size chart.
name: The size of N tanks, second order
description: The volume that N equal tanks need beside a plain tube, against the share left unconverted.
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
measures:
  unconverted: product.C_A/C0
  size_ratio: Da/(1/unconverted - 1)
study:
  type: sweep
  vary:
    N: [1, 2, 3, 4, 6, 10, 20]
    Da: [0.01, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]
  record: [unconverted, size_ratio]
  plot:
    x: {value: unconverted, label: 1 − X, scale: log, from: 0.01, to: 1}
    y: {value: size_ratio, label: V/V_PFR, scale: log, from: 1, to: 100}
expect:
  # For two tanks only: the tank equation, solved for C twice over.
  - product.C_A/C0 = (sqrt(2*sqrt(1 + 2*Da) - 1) - 1)/Da
