# One mole becomes three, so the gas speeds up along the tube and has less time to react.
name: An expanding gas in a tube
description: A gas expands as it reacts, so it speeds up and converts less than a liquid would.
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
