# With the unreacted A returned, the tank can stay at the peak rate, k C0^2/4, whatever the overall
# conversion. No reactor can be smaller, but it is close to going out: a real one needs a margin.
name: A tank at the peak rate, with a separator
description: The smallest tank for an autocatalytic reaction, when unreacted A can be returned to it.
parameters:
  k: 1 L/(mol*min)
  C0: 1 mol/L
  q: 1 L/min
  X: 0.95
  V: 10 L
  recovery: 0.5
reactions:
  - {equation: A + R -> 2 R, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  tank: {type: cstr, volume: V, initial: {concentrations: {R: C0}}}
  still: {type: separator, recover: {A: recovery}}
streams:
  - fresh -> tank -> still -> product
  - still.recovered -> tank
study:
  type: optimize
  vary: {V: [1 L, 30 L], recovery: [0, 0.99]}
  require: [X_A = X]
  minimize: V
expect:
  - tank.C_A = tank.C_R +- 0.1%
  - k*C0*V/q = 4*X
