"""Times SciPy: warm_scipy.py tube TIME..., or warm_scipy.py sweep RATIO,VOLUME...

Each line of input is "REPEATS TOLERANCE METHOD". The reply is the wall and CPU seconds of one solve,
then its results. The problem is that of scenarios/tube.yaml, in mol/L, litres and minutes.
"""

import sys
import time

import numpy as np
from scipy import sparse
from scipy.integrate import odeint, solve_ivp
from scipy.optimize import brentq, newton

K, FEED, FLOW = 1.0, 1.0, 1.0
CELLS = 1000
FLUSH = CELLS / 3
RECYCLED = 2 / 3


def upwind(_t: float, y: np.ndarray) -> np.ndarray:
    """The unknowns are all of A, then all of P."""
    f = np.empty_like(y)
    np.subtract(y[:-1], y[1:], out=f[1:])
    f[0] = (1 - RECYCLED) * FEED + RECYCLED * y[CELLS - 1] - y[0]
    f[CELLS] = RECYCLED * y[-1] - y[CELLS]
    f *= FLUSH
    rate = K * y[:CELLS] ** 2
    f[:CELLS] -= rate
    f[CELLS:] += 0.5 * rate
    return f


def upwind_band(_t: float, y: np.ndarray) -> np.ndarray:
    """The diagonal and the one below it, which are enough for Newton's method to converge."""
    band = np.empty((2, 2 * CELLS))
    band[0], band[1] = -FLUSH, FLUSH
    band[0, :CELLS] -= 2 * K * y[:CELLS]
    band[1, CELLS - 1] = 0
    return band


def start_up(times: list[float], tolerance: float, method: str) -> list[float]:
    """The outlet's concentration of A at each time."""
    empty = np.zeros(2 * CELLS)
    tolerances = {"rtol": tolerance, "atol": 0.01 * tolerance}
    if method == "odeint-band":
        band = {"Dfun": upwind_band, "ml": 1, "mu": 0}
        rows = odeint(upwind, empty, [0, *times], tfirst=True, mxstep=10**6, **band, **tolerances)
        return list(rows[1:, CELLS - 1])
    options: dict[str, object] = {"method": method, "t_eval": times, **tolerances}
    if method == "BDF":
        loop = sparse.diags([-1, 1, RECYCLED], [0, -1, CELLS - 1], (CELLS, CELLS), dtype=float)
        transport = FLUSH * sparse.block_diag([loop, loop], format="csc")

        def jacobian(_t: float, y: np.ndarray) -> sparse.csc_matrix:
            slope = K * y[:CELLS]
            own = np.concatenate((-2 * slope, np.zeros(CELLS)))
            return transport + sparse.diags([own, slope], [0, -CELLS], format="csc")

        options["jac"] = jacobian
    return list(solve_ivp(upwind, (0, times[-1]), empty, **options).y[CELLS - 1])


def decay(_t: float, c: np.ndarray) -> float:
    return -K * c[0] * c[0]


def shoot(ratio: float, volume: float, guess: float, tolerance: float, method: str) -> float:
    """The steady outlet concentration: the one that a pass through the tube gives back."""
    span = (0, volume / (FLOW * (ratio + 1)))
    tolerances = {"rtol": tolerance, "atol": 0.01 * tolerance}

    def miss(outlet: float) -> float:
        inlet = [(FEED + ratio * outlet) / (ratio + 1)]
        if method.startswith("odeint"):
            return odeint(decay, inlet, span, tfirst=True, **tolerances)[-1, 0] - outlet
        return solve_ivp(decay, span, inlet, **tolerances).y[0, -1] - outlet

    if method.endswith("secant"):
        return newton(miss, guess, tol=10 * tolerance)
    return brentq(miss, 0, FEED, xtol=tolerance)


def sweep(designs: list[list[float]], tolerance: float, method: str) -> list[float]:
    """Each design's conversion. The secant method starts from the last design's answer."""
    outlets = [FEED / 2]
    for ratio, volume in designs:
        outlets.append(shoot(ratio, volume, outlets[-1], tolerance, method))
    return [1 - outlet / FEED for outlet in outlets[1:]]


def main() -> None:
    points = [[float(number) for number in word.split(",")] for word in sys.argv[2:]]
    times = [point[0] for point in points]
    for line in sys.stdin:
        count, rung, method = line.split()
        repeats, tolerance = int(count), float(rung)
        wall, cpu = time.perf_counter(), time.process_time()
        for _ in range(repeats):
            if sys.argv[1] == "tube":
                results = start_up(times, tolerance, method)
            else:
                results = sweep(points, tolerance, method)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        print(wall / repeats, cpu / repeats, *results, flush=True)


if __name__ == "__main__":
    main()
