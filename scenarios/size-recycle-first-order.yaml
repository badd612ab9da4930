# Da is k tau. A plain tube that leaves the same C needs k tau = ln(C0/C), so the second value
# recorded is V/V_PFR. Plotted against the first, it gives the size chart.
name: The size of a recycle reactor, first order
description: At 99% conversion a recycle ratio of 2 needs 2.3 times the volume of a plain tube.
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
study:
  type: sweep
  vary:
    R: [0.5, 1, 2, 5, 10, 20, 100]
    Da: {from: 0.2, to: 20, points: 11, scale: log}
  record: [product.C_A/C0, Da/ln(C0/product.C_A)]
expect:
  - Da/(R + 1) = ln((C0 + R*product.C_A)/((R + 1)*product.C_A))
