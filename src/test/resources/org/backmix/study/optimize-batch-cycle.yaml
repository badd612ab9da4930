# At second order, output per cycle peaks at t = sqrt(down/(k C0)).
parameters: {X: 0.5, down: 30 min}
reactions: [{equation: A -> P, k: 0.1 L/mol/min, orders: {A: 2}}]
units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 mol/L}}}}
run: {until: X_A = X}
study:
  type: optimize
  vary: {X: [0, 1]}
  maximize: pot.C_P/(t + down)
expect:
  - t = 17.320508075688775 min
