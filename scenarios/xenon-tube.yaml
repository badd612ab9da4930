# Two holding tanks of two weeks each leave about a millionth of the xenon-138 (see xenon-decay).
# How long must it stay in a tube for the same?
name: A tube in place of the xenon tanks
description: The tube that removes as much radioactive xenon as two stirred tanks do.
parameters:
  half_life: 14 min
  k: ln(2)/half_life
  in_each_tank: 2 weeks
  left: 1/(1 + k*in_each_tank)^2
  stay: 60 min
  q: 1 L/min
  C0: 1 mol/m3
reactions:
  - {equation: Xe ->, k: k}
feeds:
  fresh: {flow: q, concentrations: {Xe: C0}}
units:
  coil: {type: pfr, volume: q*stay}
streams:
  - fresh -> coil -> product
study:
  type: solve
  vary: {stay: [10 min, 12 h]}
  require: [product.C_Xe = left*C0]
expect:
  - stay = -ln(left)/k
  - stay = 279 min +- 0.5 min
