# A pump draws the same flow whatever the feed does. Set q below side, and the run ends with an error.
name: A side stream of fixed flow
description: A splitter sends a fixed flow past the tank, and the rest through it.
parameters:
  q: 1 L/min
  side: 0.25 L/min
  V: 1.5 L
  k: 1 1/min
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: 1 mol/L}}
units:
  tee: {type: splitter, flows: {past: side, main: rest}}
  tank: {type: cstr, volume: V}
streams:
  - fresh -> tee
  - tee.main -> tank -> product
  - tee.past -> product
expect:
  - X_A = (1 - side/q)*k*V/(q - side + k*V)
