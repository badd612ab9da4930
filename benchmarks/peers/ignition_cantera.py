"""Times Cantera on scenarios/ignition.yaml: ignition_cantera.py SECONDS...

A method is "REACTOR FLOOR", and the absolute tolerance is FLOOR times the relative one.
"""

import sys

import cantera as ct
from serving import serve

GAS = ct.Solution("gri30.yaml", transport_model=None)
TIMES = [float(word) for word in sys.argv[1:]]


def ignite(tolerance: float, method: list[str]) -> list[float]:
    """The temperature at each time."""
    GAS.TPX = 1400, ct.one_atm, "CH4:0.095, O2:0.19, N2:0.715"
    dense = method[0] == "dense"
    kind = ct.IdealGasConstPressureReactor if dense else ct.IdealGasConstPressureMoleReactor
    reactor = kind(GAS, clone=False)
    network = ct.ReactorNet([reactor])
    if not dense:
        network.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
        network.preconditioner = ct.AdaptivePreconditioner()
    network.rtol, network.atol = tolerance, float(method[1]) * tolerance
    temperatures = []
    try:
        for time in TIMES:
            network.advance(time)
            temperatures.append(reactor.T)
    except ct.CanteraError:
        return [float("nan")] * len(TIMES)
    return temperatures


serve(ignite)
