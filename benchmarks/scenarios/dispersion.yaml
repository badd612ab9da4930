name: The start-up of a dispersed tube
parameters: {tol: 1e-6, Pe: 100}
reactions:
  - {equation: A -> P, k: 0.5 1/min}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: 1 L, peclet: Pe}
streams:
  - fresh -> tube -> product
run: {until: 2 min, tolerance: tol}
