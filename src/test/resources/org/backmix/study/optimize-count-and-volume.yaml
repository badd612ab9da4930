# The cost N (100^(1/N) - 1) + N/2 is 10.06, 9.93 and 10.01 at N = 5, 6 and 7.
parameters: {N: 1, V: 1 L, fix: 0.5 L}
reactions: [{equation: A -> P, k: 1 1/min}]
feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
units:
  r: {type: cascade, tanks: N, volume: V}
streams: [fresh -> r -> product]
study:
  type: optimize
  vary: {N: [1, 50], V: [0.1 L, 200 L]}
  require: [X_A = 0.99]
  minimize: V + N*fix
expect:
  - N = 6
