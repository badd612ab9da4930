# At a given X the rate peaks where K (1 - X)/X is the ratio of the activation energies, 125/50.
parameters: {T0: 300 K, V: 1 L}
fluid: {heat_capacity: 4 kJ/L/K, temperature: 300 K}
reactions: [{equation: A <=> B, k: {value: 0.1 1/min, at: 300 K, Ea: 50 kJ/mol}, K: {value: 300, at: 300 K}, enthalpy: -75 kJ/mol}]
feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
units:
  r: {type: cstr, volume: V, temperature: T0}
streams: [fresh -> r -> product]
study:
  type: optimize
  vary: {T0: [0 degC, 100 degC], V: [0.01 L, 1000 L]}
  require: [X_A = 0.8]
  minimize: V
expect:
  - T0 = 338.2631481103278 K +- 0.01 K
