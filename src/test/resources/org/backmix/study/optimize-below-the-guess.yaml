# All but the lowest half percent of the range is washout. Output peaks at
# D = mu (1 - sqrt(Ks/(Ks + S0))), beside a cliff that teaches the search a false curvature.
parameters: {q: 166.2 L/h, mu: 1 1/h, Ks: 0.180433 g/L}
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
  vary: {q: [0 L/h, 174 L/h]}
  maximize: product.F_X
expect:
  - q = 0.86687 L/h +- 0.01%
