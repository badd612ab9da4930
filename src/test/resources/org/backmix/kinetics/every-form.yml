# Every form of rate and thermochemistry that is read, with made-up numbers.
units: {length: cm, quantity: mol, activation-energy: cal/mol, pressure: atm}

phases:
- name: gas
  thermo: ideal-gas
  species: [A, B, A2, AB, B2, A2B2, N2, AR]
  kinetics: gas
  reactions: [reactions, in-other-units]

species:
- name: A
  composition: {O: 1}
  thermo: {model: constant-cp, T0: 500, h0: 90 kJ/mol, s0: 160 J/mol/K, cp0: 5 cal/mol/K}
- name: B
  composition: {S: 1}
  thermo: {model: constant-cp, h0: 70000, s0: 150, cp0: 21, T-min: 250, T-max: 4000}
- name: A2
  composition: {O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200, 1000, 4000]
    data:
    - [3.2, 1.0e-03, 0, 0, 0, -1000, 5]
    - [3.7, 5.0e-04, 0, 0, 0, -1250, 2.04612236051]
- name: AB
  composition: {O: 1, S: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200, 4000]
    data:
    - [3.4, 9.0e-04, -2.0e-07, 3.0e-11, -2.0e-15, -3000, 6]
- name: B2
  composition: {S: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200, 1000, 4000]
    data:
    - [2.0e+04, -200, 4.5, 1.0e-04, -1.0e-08, 2.0e-12, -1.0e-16, 500, 1]
    - [2.0e+04, -200, 4.4, 2.0e-04, -1.0e-08, 2.0e-12, -1.0e-16, 550, 1.5907755279]
- name: A2B2
  composition: {O: 2, S: 2}
  thermo: {model: constant-cp, h0: -90 kJ/mol, s0: 300, cp0: 70}
- name: N2
  composition: {N: 2}
  thermo: {model: constant-cp, s0: 191.6, cp0: 29.1}
- name: AR
  composition: {Ar: 1}
  thermo: {model: constant-cp, s0: 154.8, cp0: 20.786}

reactions:
- equation: A + B2 <=> AB + B
  rate-constant: {A: 2.0e+09, b: 1.2, Ea: 6000}
  duplicate: true
- equation: A + B2 = AB + B
  rate-constant: [-1.0e+11, 0, 9 kcal/mol]
  negative-A: true
  duplicate: true
- equation: 2 A + M <=> A2 + M
  rate-constant: {A: 1.0e+17, b: -1, Ea: 0}
  efficiencies: {A2: 2.5, AR: 0, A: 3}
- equation: B + B + M => B2 + M
  type: three-body
  rate-constant: {A: 2.0e+03 m^6/mol^2/s, b: 0, Ea: 300 K}
  default-efficiency: 0
  efficiencies: {N2: 1, AB: 4}
- equation: A + B + AR <=> AB + AR
  rate-constant: {A: 1.0e+15, b: 0, Ea: 0}
- equation: A + B + N2 <=> AB + N2
  type: three-body
  rate-constant: {A: 1.0e+15, b: 0, Ea: 0}
  efficiencies: {N2: 2}
- equation: A + B (+M) <=> AB (+M)
  type: falloff
  low-P-rate-constant: {A: 3.0e+20, b: -1.1, Ea: 500}
  high-P-rate-constant: {A: 2.0e+11, b: 0.3, Ea: 100}
  Troe: {A: 0.6, T3: 200, T1: 1500, T2: 5000}
  efficiencies: {AB: 6}
- equation: 2 AB (+ M) <=> A2B2 (+ M)
  type: falloff
  low-P-rate-constant: {A: 1.0e+19, b: -1, Ea: 0}
  high-P-rate-constant: {A: 1.0e+11, b: 0, Ea: 0}
  SRI: {A: 0.5, B: 800, C: 1000, D: 1.2, E: 0.05}
- equation: A2 + B2 (+AR) <=> A2B2 (+AR)
  type: falloff
  low-P-rate-constant: {A: 1.0e+15, b: 0, Ea: 9000}
  high-P-rate-constant: {A: 1.0e+10, b: 0, Ea: 12000}
- equation: A2 + B2 (+N2) <=> A2B2 (+N2)
  type: falloff
  low-P-rate-constant: {A: 1.0e+15, b: 0, Ea: 9000}
  high-P-rate-constant: {A: 1.0e+10, b: 0, Ea: 12000}
  Tsang: {A: 0.95, B: -1.0e-04}
- equation: A2 + B (+M) <=> AB + A (+M)
  type: chemically-activated
  low-P-rate-constant: {A: 5.0e+12, b: 0, Ea: 4000}
  high-P-rate-constant: {A: 5.0e+04, b: 1, Ea: 5000}
  Troe: {A: 0.7, T3: 0, T1: 900}
- equation: A2B2 <=> A2 + 2 B
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 5, A: 4.0e+13, b: 0, Ea: 50000}
  - {P: 0.5 bar, A: 1.0e+15, b: -1, Ea: 46000}
  - {P: 5, A: -1.0e+12, b: 0, Ea: 52000}
  - {P: 2 MPa, A: 1.0e+12, b: 0.6, Ea: 51000}
- equation: 2 AB <=> A2 + B2
  type: Chebyshev
  temperature-range: [290, 3000]
  pressure-range: [0.01, 100 bar]
  data:
  - [8.2, -0.6, -0.1, 0.02]
  - [1.9, 0.7, 0.05, -0.03]
  - [0.3, 0.1, -0.04, 0.01]
- equation: A2B2 + 0.5 A2 => 2 AB + A
  rate-constant: {A: 1.0e+09, b: 0, Ea: 20000}
  orders: {A2B2: -0.3, A2: 1.3, B2: 0.5}
  negative-orders: true
  nonreactant-orders: true
- equation: AB <=> 0.5 A2 + 0.5 B2
  rate-constant: {A: 1.0e+08, b: 0, Ea: 30000}
- equation: A2B2 <=> 2 A + 2 B
  rate-constant: {A: 1.0e+14, b: 0, Ea: 3 eV}

in-other-units:
- units: {length: m, quantity: kmol, time: ms, activation-energy: J/kmol}
- equation: A2 + B <=> AB + A
  rate-constant: {A: 1.0e+06, b: 0, Ea: 2.0e+07}
- equation: A2B2 + A => 2 AB + A
  units: {length: cm, quantity: molec}
  rate-constant: {A: 1.0e-14, b: 0, Ea: 1.0e+07}
