# A trace of R starts the reaction, which speeds up until C_A = C_R and then dies away.
name: An autocatalytic batch
description: The S-shaped curve of A + R -> 2 R, from a small seed of R.
parameters:
  k: 1 L/(mol*min)
  A0: 0.99 mol/L
  R0: 0.01 mol/L
reactions:
  - {equation: A + R -> 2 R, k: k}
units:
  pot: {type: batch, volume: 2 L, initial: {concentrations: {A: A0, R: R0}}}
run: {until: 10 min}
expect:
  - ln(A0*pot.C_R/(pot.C_A*R0)) = k*(A0 + R0)*t
