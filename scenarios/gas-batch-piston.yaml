# Under a piston the gas swells as it reacts, which slows a second-order reaction.
name: A gas at constant pressure
description: A gas that makes more moles than it uses pushes out a piston as it reacts.
parameters:
  k: 10 L/(mol*min)
  P0: 2 bar
  T0: 500 K
  C0: 0.5*P0/(R_gas*T0)
fluid: {phase: gas, temperature: T0, pressure: P0}
reactions:
  - {equation: A -> 3 R, k: k, orders: {A: 2}}
units:
  pot: {type: batch, volume: 1 L, constant: pressure, initial: {mole_fractions: {A: 0.5, N2: 0.5}}}
run: {until: X_A = 0.8}
expect:
  - pot.volume = 1.8 L
  - k*C0*t = 2*X_A/(1 - X_A) + ln(1 - X_A)
