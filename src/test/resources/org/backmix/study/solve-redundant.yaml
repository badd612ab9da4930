# Three conditions that agree, for one parameter.
parameters: {V: 1 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
study:
  type: solve
  vary: {V: [0.1 L, 100 L]}
  require: [X_A = 0.75, product.C_P = 0.75 mol/L, tank.tau = 3 min]
expect:
  - V = 3 L +- 0.001%
