# Means add along a chain, and so do variances. The tube delays by 2 min with no spread, and
# three tanks of 2 min each add 3 x 2^2 = 12 min^2. That is the spread of 8^2/12 = 5.33 tanks.
name: Residence times of a tube and three tanks
description: A tube delays a pulse of tracer, and the tanks after it spread it out.
parameters:
  N: 3
feeds:
  fresh: {flow: 1 L/min}
units:
  tube: {type: pfr, volume: 2 L}
  train: {type: cascade, tanks: N, volume: 6 L}
streams:
  - fresh -> tube -> train -> product
study:
  type: rtd
