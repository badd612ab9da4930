# `t` in a value is the clock. A tank damps a swing in its feed, and delays it: the faster the swing,
# the more.
name: A feed that swings
description: The feed's concentration is a sine wave, which the tank damps and delays.
parameters:
  period: 3 min
  swing: 0.5
  C0: 1 mol/L
  tau: 2 min
  k: 1 1/min
  w: 2*pi/period
  b: 1/tau + k
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: C0*(1 + swing*sin(w*t))}}
units:
  tank: {type: cstr, residence_time: tau}
streams:
  - fresh -> tank -> product
run: {until: 10 min}
expect:
  - tank.C_A = C0/tau*((1 - exp(-b*t))/b + swing*(b*sin(w*t) - w*cos(w*t) + w*exp(-b*t))/(b^2 + w^2))
