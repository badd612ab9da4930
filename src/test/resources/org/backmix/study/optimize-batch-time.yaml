# B peaks at t = ln(k1/k2)/(k1 - k2).
parameters: {wait: 500 min}
reactions:
  - {equation: A -> B, k: 1 1/min}
  - {equation: B -> C, k: 0.25 1/min}
units:
  pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}
run: {until: wait}
study:
  type: optimize
  vary: {wait: [1 s, 1000 min]}
  maximize: pot.C_B
expect:
  - wait = 1.848392 min +- 0.01%
