# `inputs` names a table of parameters against time, which are joined by straight lines. With no
# reaction, the wash-out depends only on the volume that has passed: the area under the log.
name: A flow that follows a log
description: A tank is washed out by a flow that is read from a plant's record.
parameters:
  q: 1 L/min
  V: 10 L
  C0: 1 mol/L
feeds:
  fresh: {flow: q}
units:
  tank: {type: cstr, volume: V, initial: {concentrations: {A: C0}}}
streams:
  - fresh -> tank -> product
inputs: logged-feed.csv
run: {until: 20 min}
expect:
  - tank.C_A = C0*exp(-27.5 L/V)
