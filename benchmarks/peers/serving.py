"""What the peers in Python share."""

import sys
import time
from collections.abc import Callable, Iterable


def serve(solve: Callable[[float, list[str]], Iterable[float]]) -> None:
    """Answers each line "REPEATS TOLERANCE METHOD..." with one solve's seconds, and its results."""
    for line in sys.stdin:
        count, tolerance, *method = line.split()
        repeats = int(count)
        wall, cpu = time.perf_counter(), time.process_time()
        for _ in range(repeats):
            results = solve(float(tolerance), method)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        print(wall / repeats, cpu / repeats, *results, flush=True)
