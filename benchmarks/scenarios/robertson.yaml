# Problem ROBER of the Test Set for IVP Solvers (University of Bari).
name: Robertson
parameters: {tol: 1e-6}
reactions:
  - {equation: A -> B, k: 0.04 1/s}
  - {equation: 2 B -> B + C, k: 3e7 m3/(mol*s)}
  - {equation: B + C -> A + C, k: 1e4 m3/(mol*s)}
units:
  pot: {type: batch, volume: 1 m3, initial: {concentrations: {A: 1 mol/m3}}}
run: {until: 1e11 s, tolerance: tol}
