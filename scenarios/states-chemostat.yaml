# Sugar S feeds the cells X, but too much of it slows them (Haldane's law). Washout is a state at
# every dilution rate D, and is stable above the growth rate in the feed: 0.5*10/(1 + 10 + 20)
# = 0.1613 per hour, a transcritical point. The cells can hold on up to their fastest growth,
# 0.5/(1 + 2*sqrt(1/5)) = 0.2639 per hour, a fold. Between the two, the start-up decides.
name: A chemostat with substrate inhibition
description: A culture that too much substrate slows may thrive or wash out at the same dilution rate.
parameters:
  mu_max: 0.5 1/h
  Ks: 1 g/L
  Ki: 5 g/L
  S0: 10 g/L
  D: 0.2 1/h
  V: 1 L
reactions:
  - {equation: 2 S -> X, rate: mu_max*C_S/(Ks + C_S + C_S^2/Ki)*C_X}
feeds:
  fresh: {flow: D*V, concentrations: {S: S0}}
units:
  tank: {type: cstr, volume: V, initial: {concentrations: {X: 5 g/L}}}
streams:
  - fresh -> tank -> product
study:
  type: states
  vary: {D: [0.02 1/h, 0.35 1/h]}
expect:
  # From this inoculum the cells thrive: they grow as fast as they leave.
  - mu_max*product.C_S/(Ks + product.C_S + product.C_S^2/Ki) = D
