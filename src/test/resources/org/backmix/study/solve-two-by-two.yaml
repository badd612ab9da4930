# Two conditions fix the volume and the second rate constant.
parameters: {V: 80 L, k2: 0.001 1/min}
reactions:
  - {equation: A -> B, k: 1 1/min}
  - {equation: B -> C, k: k2}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
study:
  type: solve
  vary: {V: [0.01 L, 100 L], k2: [1e-4 1/min, 100 1/min]}
  require: [X_A = 0.8, product.C_B = 3*product.C_C]
expect:
  - V = 4 L +- 0.001%
  - k2*tank.tau = 1/3 +- 0.001%
