# A chiller draws a steady duty from the jacket, which about matches the reaction's heat. When it
# fails, the temperature creeps up for most of an hour, and then runs away within minutes. The later
# the failure, the less reactant is left to do it.
name: A batch whose cooling fails
description: An exothermic batch is under control until its chiller stops, and then runs away.
parameters:
  t_fail: 30 min
  duty: 78 kJ/min
  T0: 330 K
  C0: 2 mol/L
  V: 100 L
  dH: -200 kJ/mol
  rho_cp: 4 kJ/(L*K)
  m_jacket: 10 kg
  cp: 4 kJ/(kg*K)
  Q: duty
fluid: {temperature: T0, heat_capacity: rho_cp}
reactions:
  - {equation: A -> P, k: {value: 0.002 1/min, at: 330 K, Ea: 100 kJ/mol}, enthalpy: dH}
units:
  pot:
    type: batch
    volume: V
    initial: {concentrations: {A: C0}}
    heat: {UA: 20 kJ/(min*K), jacket: {mass: m_jacket, cp: cp, power: -Q, initial: T0}}
schedule:
  - {at: t_fail, set: {Q: 0 W}}
run: {until: 180 min}
expect:
  # All the heat that the chiller did not take is in the batch and its jacket.
  - V*rho_cp*(pot.T - T0) + m_jacket*cp*(pot.T_coolant - T0) = -dH*C0*V*X_A - duty*t_fail
