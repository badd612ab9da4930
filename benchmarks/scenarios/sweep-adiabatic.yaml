name: Steady designs of an adiabatic recycle tube
parameters: {tol: 1e-6, R: 2, V: 9 L}
fluid: {temperature: 300 K, heat_capacity: 4 kJ/(L*K)}
reactions:
  - {equation: A -> P, k: {value: 0.1 1/min, at: 300 K, Ea: 50 kJ/mol}, enthalpy: -80 kJ/mol}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: V, heat: adiabatic}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
run: {tolerance: tol}
study:
  type: sweep
  vary:
    R: {from: 0.1, to: 10, points: 100, scale: log}
    V: {from: 1 L, to: 20 L, points: 100}
  record: [X_A]
