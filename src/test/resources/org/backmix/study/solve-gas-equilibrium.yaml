# The tube reaches equilibrium, where K = 4 X^2/(1 - X^2) P/RT.
parameters: {P: 1 atm}
fluid: {phase: gas, pressure: P, temperature: 400 K}
reactions: [{equation: A <=> 2 B, k: 100 1/min, K: 0.1 mol/L}]
feeds: {fresh: {molar_flows: {A: 1 mol/min}}}
units:
  r: {type: pfr, volume: 100 L}
streams: [fresh -> r -> product]
study:
  type: solve
  vary: {P: [0.5 atm, 100 atm]}
  require: [X_A = 0.3]
expect:
  - P = 840684.5535977778 Pa
