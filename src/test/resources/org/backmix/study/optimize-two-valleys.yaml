# Both zeros of the square are valleys. The guess lies in the shallower, at X = 0.2.
parameters: {V: 0.25 L}
reactions:
  - {equation: A -> P, k: 1 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tank -> product
study:
  type: optimize
  vary: {V: [0.01 L, 100 L]}
  minimize: ((X_A - 0.2)*(X_A - 0.9))^2 + 0.01*(X_A - 0.9)^2
expect:
  - V = 9 L +- 0.05%
