# A still returns most of the unreacted A, so the tank can work near its peak rate
# and the plant still converts nearly all of its feed.
name: A tank with a separator
description: Returning unreacted A to an autocatalytic tank raises the overall conversion.
parameters:
  recovery: 0.9
reactions:
  - {equation: A + R -> 2 R, k: 1 L/(mol*min)}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: 4 L, initial: {concentrations: {A: 0.5 mol/L, R: 0.5 mol/L}}}
  still: {type: separator, recover: {A: recovery}}
streams:
  - fresh -> tank -> still -> product
  - still.recovered -> tank
expect:
  # The tank's balance on R gives 4 a (1 - recovery a) = 1 for a = C_A in mol/L. The separator's
  # gives this relation between the single pass and the whole.
  - X_A = tank.X_A/(1 - recovery*(1 - tank.X_A))
