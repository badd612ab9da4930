# In a tube B peaks at tau = ln(k1/k2)/(k1 - k2), and is lost in noise over most of the range.
parameters: {V: 5000 L}
reactions:
  - {equation: A -> B, k: 1 1/min}
  - {equation: B -> C, k: 0.25 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: V}
streams:
  - fresh -> tube -> product
study:
  type: optimize
  vary: {V: [0.001 L, 10 m3]}
  maximize: product.C_B
expect:
  - V = 1.848392 L +- 0.01%
