# The species, their thermochemistry and the reactions come from a file in Cantera's format.
name: Hydrogen ignites
description: Radicals multiply unseen for a while, and then the temperature leaps.
parameters:
  T0: 1100 K
mechanism: hydrogen-mechanism.yml
fluid: {temperature: T0, pressure: 1 atm}
units:
  pot:
    type: batch
    volume: 1 L
    constant: pressure
    heat: adiabatic
    initial: {mole_fractions: {H2: 0.3, O2: 0.15, N2: rest}}
run: {until: 1 ms}
expect:
  - pot.T = 2738.824 K +- 0.01 K # from Cantera 3.2, with the same mechanism
