# The run stops at an event, so the time is the answer.
name: A batch to 90% conversion
description: How long a first-order batch takes to reach a conversion.
parameters:
  k: 0.1 1/min
reactions:
  - {equation: A -> P, k: k}
units:
  pot: {type: batch, volume: 2 L, initial: {concentrations: {A: 1 mol/L}}}
run: {until: X_A = 0.9}
expect:
  - t = ln(10)/k
