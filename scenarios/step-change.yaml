# The tank starts at its steady state. After five minutes the flow doubles.
name: A step in the feed flow
description: A steady tank meets a sudden change of flow, and moves to a new steady state.
parameters:
  k: 0.3 1/min
  q: 1 L/min
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: 10 L}
streams:
  - fresh -> tank -> product
run: {start: steady}
schedule:
  - {at: 5 min, set: {q: 2 L/min}}
expect:
  - X_A = k*tank.tau/(1 + k*tank.tau)
