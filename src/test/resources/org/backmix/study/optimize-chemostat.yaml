# Cell output peaks at D = mu (1 - sqrt(Ks/(Ks + S0))), just short of washout, where the guess lies.
parameters: {q: 50 L/h, mu: 1 1/h, Ks: 0.01 g/L}
reactions:
  - {equation: S -> 0.5 X, rate: 2*mu*C_S*C_X/(Ks + C_S)}
feeds:
  fresh: {flow: q, concentrations: {S: 10 g/L}}
units:
  tank: {type: cstr, volume: 1 L, initial: {concentrations: {X: 1 g/L}}}
streams:
  - fresh -> tank -> product
study:
  type: optimize
  vary: {q: [0.01 L/h, 100 L/h]}
  maximize: product.F_X
expect:
  - q = 0.9683930 L/h +- 0.01%
