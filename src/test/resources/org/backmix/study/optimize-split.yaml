# Parallel tubes convert most at equal space times.
parameters: {f: 0.5}
reactions: [{equation: A -> P, k: 1 1/min}]
feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
units:
  s: {type: splitter, fractions: {a: f, b: rest}}
  p: {type: pfr, volume: 2 L}
  q: {type: pfr, volume: 1 L}
streams: [fresh -> s, s.a -> p -> product, s.b -> q -> product]
study:
  type: optimize
  vary: {f: [0, 1]}
  maximize: X_A
expect:
  - f = 2/3
