# Da is k tau. A plain tube that leaves the same C needs Da = ln(C0/C), so size_ratio is
# V/V_PFR. The plot is the textbook's size chart.
name: The size of N tanks, first order
description: The volume that N equal tanks need beside a plain tube, against the share left unconverted.
parameters:
  N: 2
  Da: 5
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
measures:
  unconverted: product.C_A/C0
  size_ratio: Da/ln(1/unconverted)
study:
  type: sweep
  vary:
    N: [1, 2, 3, 4, 6, 10, 20]
    Da: [0.01, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 20, 50, 100]
  record: [unconverted, size_ratio]
  plot:
    x: {value: unconverted, label: 1 − X, scale: log, from: 0.01, to: 1}
    y: {value: size_ratio, label: V/V_PFR, scale: log, from: 1, to: 25}
expect:
  - C0/product.C_A = (1 + Da/N)^N
