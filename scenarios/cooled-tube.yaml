# The reaction outruns the cooling near the inlet, and then runs short of A: a hot spot.
name: A cooled tube with a hot spot
description: An exothermic reaction heats the liquid near the inlet, and the wall cools it further on.
parameters:
  Tc: 295 K
  UA: 8 kJ/(min*K)
  T0: 300 K
  C0: 1 mol/L
  q: 1 L/min
fluid: {temperature: T0, density: 1 kg/L, heat_capacity: 4 kJ/(kg*K)}
reactions:
  - {equation: A -> P, k: {value: 0.1 1/min, at: 300 K, Ea: 50 kJ/mol}, enthalpy: -160 kJ/mol}
feeds:
  fresh: {flow: q, concentrations: {A: C0}}
units:
  tube: {type: pfr, volume: 8 L, heat: {UA: UA, coolant: Tc}}
streams:
  - fresh -> tube -> product
expect:
  # There is no formula; these come from integrating the two steady balances.
  - X_A = 0.692364 +- 0.00001
  - product.T = 306.112 K +- 0.001 K
