# Da is k C0 tau. A plain tube that leaves the same C needs k C0 tau = C0/C - 1, so the second
# value recorded is V/V_PFR. Plotted against the first, it gives the size chart.
name: The size of a recycle reactor, second order
description: At 90% conversion a recycle ratio of 2 needs 2.5 times the volume of a plain tube.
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
study:
  type: sweep
  vary:
    R: [0.5, 1, 2, 5, 10, 20, 100]
    Da: {from: 0.1, to: 1000, points: 13, scale: log}
  record: [product.C_A/C0, Da/(C0/product.C_A - 1)]
expect:
  - Da/(R + 1) = C0*(C0 - product.C_A)/(product.C_A*(C0 + R*product.C_A))
