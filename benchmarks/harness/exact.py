"""The tubes' transients, from mathematics. Each gives the product's A and P at each time."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.integrate import solve_ivp

TUBE_TAU = 3.0
TANK_TAU = 1.0
RECYCLED = 2 / 3


def _through_tube(recycled: np.ndarray) -> np.ndarray:
    """Mixes with the feed, and reacts 2 A -> P for one pass."""
    a, p = (1 - RECYCLED) * np.array([1, 0]) + RECYCLED * recycled
    left = a / (1 + a * TUBE_TAU)
    return np.array([left, p + (a - left) / 2])


def recycle_tube(minutes: Sequence[float]) -> np.ndarray:
    """The outlet is constant during each pass."""
    plateaus = [np.zeros(2)]
    while len(plateaus) * TUBE_TAU <= minutes[-1]:
        plateaus.append(_through_tube(plateaus[-1]))
    return np.array([plateaus[int(t // TUBE_TAU)] for t in minutes])


def tube_and_tank(minutes: Sequence[float]) -> np.ndarray:
    """The tank's delay equation, one pass at a time."""
    passes: list[Callable[[float], np.ndarray]] = [lambda _t: np.zeros(2)]

    def tank(t: float, c: np.ndarray) -> np.ndarray:
        return (_through_tube(passes[-1](t)) - c) / TANK_TAU + c[0] ** 2 * np.array([-1, 0.5])

    while len(passes) * TUBE_TAU <= minutes[-1]:
        start = passes[-1](TUBE_TAU)
        options = {"rtol": 1e-11, "atol": 1e-13, "dense_output": True}
        passes.append(solve_ivp(tank, (0, TUBE_TAU), start, "DOP853", **options).sol)
    return np.array([passes[int(t // TUBE_TAU)](t % TUBE_TAU) for t in minutes])


def dispersed_tube(peclet: float, minutes: Sequence[float]) -> np.ndarray:
    """Danckwerts's transfer function, inverted by the trapezoidal rule along Bromwich's line."""
    period = 4 * minutes[-1]
    s = (25 + 2j * np.pi * np.arange(4000)) / period
    waves = np.exp(np.outer(minutes, s))
    waves[:, 0] /= 2

    def step_response(k: float) -> np.ndarray:
        q = np.sqrt(1 + 4 * (s + k) / peclet)
        echo = (1 + q) ** 2 - (1 - q) ** 2 * np.exp(-q * peclet)
        return 2 / period * (waves @ (4 * q * np.exp(peclet * (1 - q) / 2) / echo / s)).real

    a = step_response(0.5)
    return np.column_stack([a, step_response(0) - a])
