# Stoichiometric methane and air, which ignite after 3.4 ms. gri30.yaml comes with Cantera.
name: Methane ignition
parameters: {tol: 1e-6}
mechanism: gri30.yaml
fluid: {temperature: 1400 K, pressure: 1 atm}
units:
  pot:
    type: batch
    volume: 1 L
    constant: pressure
    heat: adiabatic
    initial: {mole_fractions: {CH4: 0.095, O2: 0.19, N2: rest}}
run: {until: 10 ms, tolerance: tol}
