# A PI controller sets the feed's concentration to bring the tank to its set point. With the integral
# time equal to the tank's own, the approach is one exponential, and the gain says how fast.
name: Tuning a PI controller
description: A controller brings a tank to its set point by changing the concentration of the feed.
parameters:
  Kc: 2
  tau: 5 min
  goal: 1 mol/L
  c: 0 mol/L
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: c}}
units:
  tank: {type: cstr, residence_time: tau}
streams:
  - fresh -> tank -> product
controllers:
  cc: {measure: tank.C_A, setpoint: goal, adjust: c, gain: Kc, integral_time: tau}
run: {until: 10 min}
expect:
  - tank.C_A = goal*(1 - exp(-Kc*t/tau))
