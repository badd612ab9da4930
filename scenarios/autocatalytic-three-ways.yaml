# Three plants on the same feed, each at its best for 95%. The studies autocatalytic-best-recycle,
# autocatalytic-tank-then-tube and autocatalytic-separator find these sizes.
name: Three ways to run an autocatalytic reaction
description: A recycle tube, a tank and then a tube, and a tank with a separator, side by side.
parameters:
  C0: 1 mol/L
reactions:
  - {equation: A + R -> 2 R, k: 1 L/(mol*min)}
feeds:
  feed1: {flow: 1 L/min, concentrations: {A: C0}}
  feed2: {flow: 1 L/min, concentrations: {A: C0}}
  feed3: {flow: 1 L/min, concentrations: {A: C0}}
units:
  looped: {type: pfr, volume: 5.478778 L, initial: {concentrations: {R: C0}}}
  loop: {type: recycler, ratio: 0.307147}
  starter: {type: cstr, volume: 2 L, initial: {concentrations: {R: C0}}}
  finisher: {type: pfr, volume: 2.944439 L}
  tank: {type: cstr, volume: 3.8 L, initial: {concentrations: {R: C0}}}
  still: {type: separator, recover: {A: 18/19}}
products: [with_recycle, in_series, with_separator]
streams:
  - feed1 -> looped -> loop -> with_recycle
  - loop.recycle -> looped
  - feed2 -> starter -> finisher -> in_series
  - feed3 -> tank -> still -> with_separator
  - still.recovered -> tank
expect:
  - with_recycle.C_A = 0.05*C0
  - in_series.C_A = 0.05*C0
  - with_separator.C_A = 0.05*C0
