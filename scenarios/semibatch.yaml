# B is fed to a charge of A, and the vessel fills.
name: A semibatch vessel
description: After ten minutes the volume has doubled, and 75.8% of A has reacted.
reactions:
  - {equation: A + B -> P, k: 2 L/(mol*min)}
feeds:
  fresh: {flow: 0.5 L/min, concentrations: {B: 1 mol/L}}
units:
  pot: {type: semibatch, volume: 5 L, initial: {concentrations: {A: 1 mol/L}}}
streams:
  - fresh -> pot
run: {until: 10 min}
expect:
  - pot.volume = 10 L
  # There is no formula; this comes from integrating the balances.
  - X_A = 0.758375 +- 0.00001
