# Da is k tau. A plain tube that leaves the same C needs Da = ln(C0/C), so size_ratio is
# V/V_PFR. The plot is the textbook's size chart.
name: The size of a recycle reactor, first order
description: The volume that a tube with recycle needs beside a plain tube, against the share left unconverted.
parameters:
  R: 2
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
  tube: {type: pfr, volume: V}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
measures:
  unconverted: product.C_A/C0
  size_ratio: Da/ln(1/unconverted)
study:
  type: sweep
  vary:
    R: [0.5, 1, 2, 5, 10, 20, 100]
    Da: [0.01, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30]
  record: [unconverted, size_ratio]
  plot:
    x: {value: unconverted, label: 1 − X, scale: log, from: 0.01, to: 1}
    y: {value: size_ratio, label: V/V_PFR, scale: log, from: 1, to: 25}
expect:
  - Da/(R + 1) = ln((C0 + R*product.C_A)/((R + 1)*product.C_A))
