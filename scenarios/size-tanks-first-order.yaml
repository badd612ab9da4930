# Da is k tau. A tube that leaves the same C needs k tau = ln(C0/C), so the second value
# recorded is V/V_PFR. Plotted against the first, it gives the size chart.
name: The size of N tanks, first order
description: At 99% conversion one tank needs 21.5 times the volume of a tube, and two need 3.9.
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
study:
  type: sweep
  vary:
    N: [1, 2, 3, 4, 6, 10, 20]
    Da: {from: 0.2, to: 20, points: 21, scale: log}
  record: [product.C_A/C0, Da/ln(C0/product.C_A)]
expect:
  - C0/product.C_A = (1 + Da/N)^N
