# Xenon-138 has a half-life of 14 minutes, and waits two weeks in each of two holding tanks.
# The equation has an empty side, since what xenon decays to does not matter.
name: Holding tanks for radioactive xenon
description: A radioactive gas decays while it is held in two stirred tanks.
parameters:
  half_life: 14 min
  stay: 2 weeks
  q: 1 L/min
  C0: 1 mol/m3
reactions:
  - {equation: Xe ->, k: ln(2)/half_life}
feeds:
  fresh: {flow: q, concentrations: {Xe: C0}}
units:
  first: {type: cstr, volume: q*stay}
  second: {type: cstr, volume: q*stay}
streams:
  - fresh -> first -> second -> product
expect:
  - product.C_Xe/C0 = 1/(1 + ln(2)*stay/half_life)^2
