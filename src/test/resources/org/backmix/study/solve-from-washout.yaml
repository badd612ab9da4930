# Below 1 L the tank washes out, and above it X = 1 - 1/(k C0 tau).
parameters: {V: 0.01 L}
reactions:
  - {equation: A + R -> 2 R, k: 1 L/(mol*min)}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V, initial: {concentrations: {A: 0.5 mol/L, R: 0.5 mol/L}}}
streams:
  - fresh -> tank -> product
study:
  type: solve
  vary: {V: [0.001 L, 1000 m3]}
  require: [X_A = 0.001]
expect:
  - V = 1.001001001 L +- 0.0001%
