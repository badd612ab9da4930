# The least t = -ln(1 - 0.9/Xe)/(k + k_reverse). Above 334 K the event never comes.
parameters: {T0: 450 K}
reactions:
  - {equation: A <=> B, k: {value: 1 1/min, at: 300 K, Ea: 5000 K}, k_reverse: {value: 0.01 1/min, at: 300 K, Ea: 12000 K}}
units:
  pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}, temperature: T0}
run: {until: X_A = 0.9}
study:
  type: optimize
  vary: {T0: [280 K, 500 K]}
  minimize: t
expect:
  - T0 = 329.8454 K +- 0.01 K
  - t = 0.7487934 min +- 0.001%
