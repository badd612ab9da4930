# Verwer's model of air pollution, problem POLLU of the Test Set for IVP Solvers (University of
# Bari). Its concentrations are in ppm; here the same numbers are in mol/m3.
name: POLLU
parameters: {tol: 1e-6}
reactions:
  - {equation: NO2 -> NO + O3P, k: 0.35 1/min}
  - {equation: NO + O3 -> NO2, k: 26.6 m3/(mol*min)}
  - {equation: HO2 + NO -> NO2 + OH, k: 1.23e4 m3/(mol*min)}
  - {equation: HCHO -> 2 HO2 + CO, k: 8.6e-4 1/min}
  - {equation: HCHO -> CO, k: 8.2e-4 1/min}
  - {equation: HCHO + OH -> HO2 + CO, k: 1.5e4 m3/(mol*min)}
  - {equation: ALD -> MEO2 + HO2 + CO, k: 1.3e-4 1/min}
  - {equation: ALD + OH -> C2O3, k: 2.4e4 m3/(mol*min)}
  - {equation: C2O3 + NO -> NO2 + MEO2 + CO2, k: 1.65e4 m3/(mol*min)}
  - {equation: C2O3 + NO2 -> PAN, k: 9e3 m3/(mol*min)}
  - {equation: PAN -> C2O3 + NO2, k: 0.022 1/min}
  - {equation: MEO2 + NO -> CH3O + NO2, k: 1.2e4 m3/(mol*min)}
  - {equation: CH3O -> HCHO + HO2, k: 1.88 1/min}
  - {equation: NO2 + OH -> HNO3, k: 1.63e4 m3/(mol*min)}
  - {equation: O3P -> O3, k: 4.8e6 1/min}
  - {equation: O3 -> O1D, k: 3.5e-4 1/min}
  - {equation: O3 -> O3P, k: 0.0175 1/min}
  - {equation: O1D -> 2 OH, k: 1e8 1/min}
  - {equation: O1D -> O3P, k: 4.44e11 1/min}
  - {equation: SO2 + OH -> SO4 + HO2, k: 1.24e3 m3/(mol*min)}
  - {equation: NO3 -> NO, k: 2.1 1/min}
  - {equation: NO3 -> NO2 + O3P, k: 5.78 1/min}
  - {equation: NO2 + O3 -> NO3, k: 0.0474 m3/(mol*min)}
  - {equation: NO3 + NO2 -> N2O5, k: 1.78e3 m3/(mol*min)}
  - {equation: N2O5 -> NO3 + NO2, k: 3.12 1/min}
units:
  air:
    type: batch
    volume: 1 m3
    initial:
      concentrations:
        NO: 0.2 mol/m3
        O3: 0.04 mol/m3
        HCHO: 0.1 mol/m3
        CO: 0.3 mol/m3
        ALD: 0.01 mol/m3
        SO2: 0.007 mol/m3
run: {until: 60 min, tolerance: tol}
