"""The run of scenarios/ignition.yaml, as a user of Cantera would write it."""

import cantera as ct

gas = ct.Solution("gri30.yaml", transport_model=None)
gas.TPX = 1400, ct.one_atm, "CH4:0.095, O2:0.19, N2:0.715"
reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
ct.ReactorNet([reactor]).advance(0.01)
print(reactor.T)
