# A small mechanism in Cantera's format, for hydrogen-ignition.yaml.
description: |-
  Nine steps that show how hydrogen ignites above about 1000 K. The rate constants are rounded and
  there is no peroxide, so use it to try Backmix, not to design with. The heat capacities are cubics
  fitted to NASA's tables, and they meet at 1000 K.

units: {length: cm, quantity: mol, activation-energy: kJ/mol}

phases:
- name: gas
  thermo: ideal-gas
  elements: [H, O, N]
  species: [H2, O2, H2O, N2, H, O, OH, HO2]
  kinetics: gas

species:
- name: H2
  composition: {H: 2}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [3.2117, 0.0013829, -2.0791e-06, 1.1125e-09, 0, -1002.86, -2.9115]
    - [2.9436811, 0.00080273, -1.2781e-07, 9.3989e-12, 0, -819.410825, -1.087865662]
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [3.401, -9.5371e-05, 2.1959e-06, -1.3062e-09, 0, -1026.59, 5.2385]
    - [3.6808366, 0.00061133, -1.0608e-07, 9.2424e-12, 0, -1221.31103333, 3.311265449]
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [3.9903, -0.00045148, 2.3406e-06, -9.1282e-10, 0, -30273.3, 0.014314]
    - [2.742761, 0.0028252, -6.5854e-07, 5.7179e-11, 0, -29906.8874167, 6.531565113]
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [3.6967, -0.0013838, 2.8202e-06, -1.2022e-09, 0, -1063.21, 2.2808]
    - [3.023578, 0.0012372, -3.6827e-07, 3.8392e-11, 0, -947.912666667, 5.490266382]
- name: H
  composition: {H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [2.5, 0, 0, 0, 0, 25473.7, -0.44668]
    - [2.50000164, -2.9079e-09, 1.491e-12, -2.2662e-16, 0, 25473.6993736, -0.4466890908]
- name: O
  composition: {O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [2.9198, -0.0013896, 1.6597e-06, -6.7329e-10, 0, 29146.6, 3.0817]
    - [2.55102757, -4.3941e-05, 8.7536e-09, 7.6983e-13, 0, 29224.3434392, 4.88421729]
- name: OH
  composition: {H: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [3.8316, -0.0011812, 1.4002e-06, -3.5906e-10, 0, 3630.79, 0.56088]
    - [2.875871, 0.0010233, -2.2855e-07, 2.0919e-11, 0, 3932.19091667, 5.646037378]
- name: HO2
  composition: {H: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [250, 1000, 3500]
    data:
    - [3.2091, 0.0035624, -7.6056e-07, -2.8429e-10, 0, 401.801, 8.245]
    - [4.169376, 0.0018873, -3.5103e-07, 2.1004e-11, 0, 66.2415, 2.980218725]

reactions:
# Chain branching.
- equation: H + O2 <=> OH + O
  rate-constant: {A: 3.5e+16, b: -0.7, Ea: 71}
- equation: H2 + O <=> OH + H
  rate-constant: {A: 4.0e+04, b: 2.7, Ea: 26}
- equation: H2 + OH <=> H2O + H
  rate-constant: {A: 1.2e+09, b: 1.3, Ea: 15}
# HO2 takes H out of the chain. In reverse, the third of these makes the first radicals.
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 6.0e+19, b: -1.4, Ea: 0}
  high-P-rate-constant: {A: 6.0e+12, b: 0.4, Ea: 0}
  Tsang: {A: 0.5, B: 0}
  efficiencies: {H2: 2.5, H2O: 16}
- equation: HO2 + H <=> 2 OH
  rate-constant: {A: 7.0e+13, b: 0, Ea: 1}
- equation: HO2 + H <=> H2 + O2
  rate-constant: {A: 2.0e+13, b: 0, Ea: 3}
- equation: HO2 + OH <=> H2O + O2
  rate-constant: {A: 3.0e+13, b: 0, Ea: -2}
# Recombination, which releases most of the heat.
- equation: H + OH + M <=> H2O + M
  type: three-body
  rate-constant: {A: 4.0e+22, b: -2, Ea: 0}
  efficiencies: {H2: 2.5, H2O: 12}
- equation: 2 H + M <=> H2 + M
  type: three-body
  rate-constant: {A: 1.0e+18, b: -1, Ea: 0}
  efficiencies: {H2: 2.5, H2O: 12}
