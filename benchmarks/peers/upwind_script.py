"""The start-up of scenarios/recycle-first-order.yaml on 100 upwind cells, as a user would write it."""

import sys

import numpy as np
from scipy.integrate import solve_ivp

K, VOLUME, FLOW, RATIO, FEED, CELLS = 0.230259, 10.0, 1.0, 2.0, 10.0, 100


def derivatives(_t: float, c: np.ndarray) -> np.ndarray:
    entering = np.concatenate(([(FEED + RATIO * c[-1]) / (RATIO + 1)], c[:-1]))
    return FLOW * (RATIO + 1) * CELLS / VOLUME * (entering - c) - K * c


solution = solve_ivp(derivatives, (0, 40), np.zeros(CELLS), method=sys.argv[1])
print(1 - solution.y[-1, -1] / FEED)
