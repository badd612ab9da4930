# A rigid vessel keeps its volume, so the pressure shows the conversion.
name: A gas in a rigid vessel
description: A gas that makes more moles than it uses raises the pressure in a closed vessel.
parameters:
  k: 1 1/min
  P0: 2 bar
fluid: {phase: gas, temperature: 500 K, pressure: P0}
reactions:
  - {equation: A -> 3 R, k: k}
units:
  pot: {type: batch, volume: 1 L, initial: {mole_fractions: {A: 0.5, N2: 0.5}}}
run: {until: 1 min}
expect:
  - pot.P = P0*(2 - exp(-k*t))
