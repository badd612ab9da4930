# A rate per mass of catalyst runs only where there is some. The tank's volume sets how long the
# start-up takes, but not the conversion, and nothing reacts in the pipe.
name: Catalyst in a stirred tank
description: The conversion follows the mass of catalyst, and not the volume of the tank.
parameters:
  W: 6 kg
  k: 0.5 L/(kg min)
  q: 1 L/min
  V: 10 L
reactions:
  - {equation: A -> P, per: catalyst, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: V, catalyst: W}
  pipe: {type: pfr, length: 2 m, diameter: 5 cm}
streams:
  - fresh -> tank -> pipe -> product
expect:
  - X_A = k*W/(q + k*W)
