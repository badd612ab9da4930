# One mole becomes three, so the gas speeds up along the tube and has less time to react.
name: An expanding gas in a tube
description: With eps = 1 and k tau = 2 the tube converts 74.7%; at constant density it would be 86.5%.
parameters:
  k: 1 1/min
  yA: 0.5
  eps: 2*yA
fluid: {phase: gas, temperature: 500 K, pressure: 2 bar}
reactions:
  - {equation: A -> 3 R, k: k}
feeds:
  fresh: {flow: 1 L/min, mole_fractions: {A: yA, N2: 1 - yA}}
units:
  tube: {type: pfr, volume: 2 L}
streams:
  - fresh -> tube -> product
expect:
  - k*tube.tau = (1 + eps)*ln(1/(1 - X_A)) - eps*X_A
