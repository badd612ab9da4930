# Water in a coil approaches the tank's temperature exponentially. Once it leaves at nearly that
# temperature, a longer coil gains nothing, and only more water helps.
name: A tank cooled by a coil
description: The water leaves a cooling coil warmer than it came, which limits the heat that it removes.
parameters:
  water: 2 kg/min
  Tw: 280 K
  UA: 6 kJ/(min*K)
  cp: 4 kJ/(kg*K)
fluid: {temperature: 300 K, heat_capacity: 4 kJ/(L*K)}
reactions:
  - {equation: A -> P, k: {value: 0.1 1/min, at: 300 K, Ea: 30 kJ/mol}, enthalpy: -200 kJ/mol}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}
units:
  tank: {type: cstr, volume: 10 L, heat: {UA: UA, coil: {cp: cp, flow: water, inlet: Tw}}}
streams:
  - fresh -> tank -> product
expect:
  - tank.T_coolant = tank.T - (tank.T - Tw)*exp(-UA/(water*cp))
  - tank.duty = -water*cp*(tank.T_coolant - Tw)
