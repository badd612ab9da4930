# The objective changes sign. With X = k tau/(1 + k tau), 100 X - k tau peaks at k tau = 9.
parameters: {V: 900 L, litre: 1 L}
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
  vary: {V: [0.001 L, 1000 L]}
  maximize: 100*X_A - V/litre - 50
expect:
  - V = 9 L +- 0.01%
