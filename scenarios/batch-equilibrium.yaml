# With no `run`, a batch goes on to completion or equilibrium.
name: A reversible batch
description: A batch runs until the reverse reaction is as fast as the forward one.
parameters:
  K: 2
reactions:
  - {equation: A <=> B, k: 2 1/min, K: K}
units:
  pot: {type: batch, volume: 2 L, initial: {concentrations: {A: 1 mol/L}}}
expect:
  - X_A = K/(1 + K)
