# A Peclet number near zero is a stirred tank, and a large one is plug flow: try --set Pe=500.
name: A tube with axial dispersion
description: Back-mixing puts a tube between a stirred tank and plug flow, as the Peclet number decides.
parameters:
  k: 1 1/min
  V: 2 L
  q: 1 L/min
  Pe: 5
  a: sqrt(1 + 4*k*V/q/Pe)
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: V, peclet: Pe}
streams:
  - fresh -> tube -> product
expect:
  - 1 - X_A = 4*a*exp((1 - a)*Pe/2)/((1 + a)^2 - (1 - a)^2*exp(-a*Pe))
