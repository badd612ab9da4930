# `over` turns a step into a ramp. While the ramp lasts, the tank settles to one residence time
# behind its feed. The run ends with the ramp.
name: A ramp in the feed
description: A tank follows a steady rise in its feed, one residence time behind.
parameters:
  c: 0 mol/L
  top: 1 mol/L
  rise: 10 min
  tau: 2 min
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: c}}
units:
  tank: {type: cstr, residence_time: tau}
streams:
  - fresh -> tank -> product
schedule:
  - {at: 0 min, over: rise, set: {c: top}}
run: {until: rise}
expect:
  - tank.C_A = top*(1 - tau/rise*(1 - exp(-rise/tau)))
