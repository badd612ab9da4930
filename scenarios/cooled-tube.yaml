# The reaction outruns the cooling near the inlet, and then runs short of A: a hot spot.
name: A cooled tube with a hot spot
description: The temperature peaks inside the tube, and the outlet is at 306.1 K and 69.2% conversion.
fluid: {temperature: 300 K, density: 1 kg/L, heat_capacity: 4 kJ/(kg*K)}
reactions:
  - {equation: A -> P, k: {value: 0.1 1/min, at: 300 K, Ea: 50 kJ/mol}, enthalpy: -160 kJ/mol}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tube: {type: pfr, volume: 8 L, heat: {UA: 8 kJ/(min*K), coolant: 295 K}}
streams:
  - fresh -> tube -> product
expect:
  # There is no formula; these come from integrating the two steady balances.
  - X_A = 0.692364 +- 0.00001
  - product.T = 306.112 K +- 0.001 K
