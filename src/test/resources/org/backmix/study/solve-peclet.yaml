# The target is the closed form for a closed vessel at k tau = 2 and Pe = 20.
parameters: {Pe: 1}
reactions: [{equation: A -> P, k: 1 1/min}]
feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
units:
  r: {type: pfr, volume: 2 L, peclet: Pe}
streams: [fresh -> r -> product]
study:
  type: solve
  vary: {Pe: [0.01, 10000]}
  require: [X_A = 0.8410597741004169]
expect:
  - Pe = 20
