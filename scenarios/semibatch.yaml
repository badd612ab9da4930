# B is fed to a charge of A, and the vessel fills.
name: A semibatch vessel
description: B is fed to a charge of A, and the vessel fills as they react.
parameters:
  k: 2 L/(mol*min)
  q: 0.5 L/min
  V0: 5 L
reactions:
  - {equation: A + B -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {B: 1 mol/L}}
units:
  pot: {type: semibatch, volume: V0, initial: {concentrations: {A: 1 mol/L}}}
streams:
  - fresh -> pot
run: {until: 10 min}
expect:
  - pot.volume = V0 + q*t
  # There is no formula; this comes from integrating the balances.
  - X_A = 0.758375 +- 0.00001
