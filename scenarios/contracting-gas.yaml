# The tank starts full of A, which dimerises faster than the feed can make up for. Its outlet shuts,
# as a non-return valve would, and its pressure sags until the feed has refilled it.
name: A gas that contracts faster than it is fed
description: The outflow of a gas tank stops during the start-up, and then returns.
parameters:
  k: 0.5 1/s
  F0: 1 mol/s
  V: 1 m^3
fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}
reactions:
  - {equation: 2 A -> D, k: k, orders: {A: 1}, basis: A}
feeds:
  fresh: {molar_flows: {A: F0}}
units:
  tank: {type: cstr, volume: V, initial: feed}
streams:
  - fresh -> tank -> product
measures:
  pressure: tank.P
expect:
  - F0*X_A = k*V*fresh.C_A*(1 - X_A)/(1 - X_A/2)
