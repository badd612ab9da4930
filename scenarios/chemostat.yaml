# Amounts are masses here: 2 g of sugar S make 1 g of cells X. Above a dilution rate of
# 0.49 per hour the cells wash out: try --set "D=0.6 1/h".
name: A Monod chemostat
description: Cells grow on sugar in a stirred tank, and wash out if it is fed too fast.
parameters:
  mu_max: 0.5 1/h
  Ks: 0.2 g/L
  S0: 10 g/L
  D: 0.4 1/h
  V: 1 L
reactions:
  - {equation: 2 S -> X, rate: mu_max*C_S/(Ks + C_S)*C_X}
feeds:
  fresh: {flow: D*V, concentrations: {S: S0}}
units:
  tank: {type: cstr, volume: V, initial: {concentrations: {S: S0, X: 0.01 g/L}}}
streams:
  - fresh -> tank -> product
expect:
  # The cells grow as fast as they leave, if they can.
  - mu_max*product.C_S/(Ks + product.C_S) = min(D, mu_max*S0/(Ks + S0))
  - product.C_S + 2*product.C_X = S0
