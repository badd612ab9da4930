# `when` acts once, at the first instant that its condition holds.
name: Stop the feed when the vessel is full
description: A semibatch reactor fills until a level switch stops the feed, and then runs as a batch.
parameters:
  q0: 0.7 L/min
  full: 9 L
  V0: 2 L
  C0: 1 mol/L
  k: 0.1 1/min
  q: q0
  filling: (full - V0)/q0
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  pot: {type: semibatch, volume: V0}
streams:
  - fresh -> pot
schedule:
  - {when: pot.volume >= full, set: {q: 0 L/min}}
run: {until: 30 min}
expect:
  - pot.volume = full
  - pot.C_A = q0*C0/(k*full)*(1 - exp(-k*filling))*exp(-k*(t - filling))
