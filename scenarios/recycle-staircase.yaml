# Plug flow keeps a front sharp, so the product rises by one step each time the first feed comes
# round. The run stops half way along the fourth step.
name: The start-up of a recycle is a staircase
description: Each pass of the first feed round the loop adds one sharp step to the product.
parameters:
  k: 0.2 1/min
  R: 2
  tau: 6 min
  C0: 1 mol/L
  a: exp(-k*tau/(R + 1))/(R + 1)
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0}}
units:
  tube: {type: pfr, residence_time: tau}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
run: {until: 4.5*tau/(R + 1)}
expect:
  - product.C_A = C0*a*(1 - (R*a)^4)/(1 - R*a)
