# Da is k C0 tau. A plain tube that leaves the same C needs Da = C0/C - 1, so size_ratio is
# V/V_PFR. The plot is the textbook's size chart.
name: The size of a recycle reactor, second order
description: The volume that a tube with recycle needs beside a plain tube, against the share left unconverted.
parameters:
  R: 2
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
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
measures:
  unconverted: product.C_A/C0
  size_ratio: Da/(1/unconverted - 1)
study:
  type: sweep
  vary:
    R: [0.5, 1, 2, 5, 10, 20, 100]
    Da: [0.01, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]
  record: [unconverted, size_ratio]
  plot:
    x: {value: unconverted, label: 1 − X, scale: log, from: 0.01, to: 1}
    y: {value: size_ratio, label: V/V_PFR, scale: log, from: 1, to: 100}
expect:
  - Da/(R + 1) = C0*(C0 - product.C_A)/(product.C_A*(C0 + R*product.C_A))
