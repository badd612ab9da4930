"""Times SciPy on a sweep of recycle tubes: sweep_scipy.py PROBLEM RATIO,VOLUME...

The problems are those of scenarios/sweep-*.yaml, each reduced by hand to its fewest unknowns. The
first unknown is the share of A that is left; time is in minutes.
"""

import math
import sys
from collections.abc import Callable, Sequence

import numpy as np
from scipy.integrate import odeint, solve_ivp
from scipy.optimize import brentq, fsolve, newton
from serving import serve

Rates = Callable[[float, np.ndarray], float | Sequence[float]]

ACTIVATION = 50e3 / 8.31446261815324


def one(_t: float, c: np.ndarray) -> float:
    return -c[0] * c[0]


def several(_t: float, c: np.ndarray) -> Sequence[float]:
    a, p = c.tolist()
    return -a * a - 0.1 * a * p, 0.5 * a * a - 0.1 * a * p


def adiabatic(_t: float, c: np.ndarray) -> float:
    left = float(c[0])
    return -0.1 * math.exp(ACTIVATION * (1 / 300 - 1 / (320 - 20 * left))) * left


def gas(_t: float, c: np.ndarray) -> float:
    left = float(c[0])
    return -0.2 * left / (2 - left)


PROBLEMS: dict[str, tuple[Rates, list[float]]] = {
    "one": (one, [1]),
    "several": (several, [1, 0]),
    "adiabatic": (adiabatic, [1]),
    "gas": (gas, [1]),
}
RATES, FEED = PROBLEMS[sys.argv[1]]
DESIGNS = [[float(number) for number in word.split(",")] for word in sys.argv[2:]]


def shoot(
    ratio: float, volume: float, guess: Sequence[float], tolerance: float, method: list[str]
) -> Sequence[float]:
    """The steady outlet: the one that a pass through the tube gives back."""
    span = (0, volume / (ratio + 1))
    tolerances = {"rtol": tolerance, "atol": 0.01 * tolerance}

    def passed(inlet: Sequence[float]) -> np.ndarray:
        if method[0] == "odeint":
            return odeint(RATES, inlet, span, tfirst=True, **tolerances)[-1]
        return solve_ivp(RATES, span, inlet, **tolerances).y[:, -1]

    def miss(outlet: float) -> float:
        return passed([(1 + ratio * outlet) / (ratio + 1)])[0] - outlet

    def misses(outlet: np.ndarray) -> np.ndarray:
        return passed((FEED + ratio * outlet) / (ratio + 1)) - outlet

    if method[1] == "fsolve":
        return fsolve(misses, guess, xtol=10 * tolerance, epsfcn=1e-8, full_output=True)[0]
    if method[1] == "secant":
        return [newton(miss, guess[0], tol=10 * tolerance, disp=False)]
    return [brentq(miss, 0, 1, xtol=tolerance)]


def sweep(tolerance: float, method: list[str]) -> list[float]:
    """Each design's conversion. A search starts from the last design's answer."""
    outlets: list[Sequence[float]] = [[0.5] * len(FEED)]
    for ratio, volume in DESIGNS:
        outlets.append(shoot(ratio, volume, outlets[-1], tolerance, method))
    return [1 - outlet[0] for outlet in outlets[1:]]


serve(sweep)
