"""The rows that are timed inside a running process."""

import os
from collections.abc import Iterator, Mapping, Sequence
from statistics import median

import numpy as np

from . import published
from .contest import (
    TARGET,
    Judge,
    Setting,
    Verdict,
    compare,
    fastest,
    ladder,
    race,
    tune_backmix,
    tune_peer,
    within_target,
)
from .report import Line, duration
from .workshop import SCENARIOS, Failure, Worker, Workshop, note

MINUTE = 60.0
MOLAR = 1000.0
KLU = ["BDF 5 KLU-AMD", "BDF 5 KLU-COLAMD"]

# One pass through the tube takes 3 minutes. The first front is sampled, and then the end.
TUBE_TAU = 3.0
TUBE_TIMES = [*np.linspace(2.4, 3.6, 25), 22.5]
FIRST_PLATEAU = 1 / 6
MOST_RISE = 0.07

# SciPy solves one design in this many, and its time is scaled up.
SWEEP_STRIDE = 11


def _backmix(
    shop: Workshop, name: str, stream: str, species: str, seconds: Sequence[float]
) -> Worker:
    times = ",".join(map(str, seconds))
    return shop.java("Warm", SCENARIOS / f"{name}.yaml", stream, species, times)


def _cvode_methods(solvers: Sequence[str], floors: Sequence[float]) -> list[str]:
    return [f"{solver} {floor:g}" for solver in solvers for floor in floors]


def _in_si(judge: Judge) -> Judge:
    return lambda results: judge(results / MOLAR)


def _duel(
    shop: Workshop,
    work: str,
    goal: float,
    ours: tuple[Setting, Judge],
    theirs: tuple[Mapping[str, Setting], Judge],
) -> Iterator[Line]:
    (backmix, our_judge), (peers, their_judge) = ours, theirs
    our_times, *their_times = race([backmix, *peers.values()], shop.cpu_time)
    yield Line("settings", [work, "Backmix", backmix.describe(our_judge)])
    for (name, peer), times in zip(peers.items(), their_times):
        yield compare(work, name, our_times, times, goal)
        yield Line("settings", ["", name, peer.describe(their_judge)])


def _batch(
    shop: Workshop,
    name: str,
    work: str,
    vessel: str,
    end: dict[str, float],
    times: Sequence[float],
    unit: float,
) -> Iterator[Line]:
    seconds = [time * unit for time in times]
    with shop.cvode(name, times) as cvode, _backmix(
        shop, name, vessel, ",".join(end), seconds
    ) as java:
        exact = (
            Setting(fastest(cvode), "BDF 5 dense 1e-8", 1e-13).run().results.reshape(len(times), -1)
        )
        gap: float = np.max(np.abs(exact[-1] / list(end.values()) - 1))
        note(f"  the reference is within {gap:.1e} of the published values")
        if not gap < TARGET / 100:
            raise Failure("the reference does not match the published values")
        scale = (exact + 1e-6 * exact.max(axis=0)).ravel()

        def judge(results: np.ndarray) -> Verdict:
            return within_target(np.max(np.abs(results - exact.ravel()) / scale))

        methods = _cvode_methods([*KLU, "BDF 5 dense"], [1e-7, 1e-6, 1e-5, 1e-3])
        theirs = tune_peer(cvode, methods, ladder(10), judge)
        ours = tune_backmix(java, ladder(10), judge)
        yield from _duel(shop, work, 0.5, (ours, judge), (theirs, judge))


def robertson(shop: Workshop) -> Iterator[Line]:
    times = [10.0**k for k in range(-2, 12)]
    return _batch(shop, "robertson", "Stiff batch: Robertson", "pot", published.ROBERTSON, times, 1)


def pollu(shop: Workshop) -> Iterator[Line]:
    work = "Stiff batch: POLLU, 20 species"
    return _batch(shop, "pollu", work, "air", published.POLLU, [0.1, 0.3, 1, 3, 10, 30, 60], MINUTE)


def _steady_outlet(ratio: float, volume: float) -> float:
    """The recycle equation at second order, with k, the feed and the flow all 1."""
    a = volume / (ratio + 1)
    return 2 / (a + 1 + ((a + 1) ** 2 + 4 * a * ratio) ** 0.5)


def _tube_errors(outlet: np.ndarray) -> tuple[float, float]:
    """The error in the last conversion, and the first front's 10–90% rise as a share of τ."""
    front = np.maximum.accumulate(outlet[:-1]) / FIRST_PLATEAU
    low, high = np.interp([0.1, 0.9], front, TUBE_TIMES[:-1], left=np.nan, right=np.nan)
    return abs(outlet[-1] - _steady_outlet(2, 9)), (high - low) / TUBE_TAU


def _tube_judge(most_error: float, most_rise: float) -> Judge:
    def judge(outlet: np.ndarray) -> Verdict:
        error, rise = _tube_errors(outlet)
        return Verdict(
            error <= most_error and rise < most_rise, f"error {error:.1e}, rise {rise:.1%}"
        )

    return judge


def _backmix_tube(shop: Workshop) -> Worker:
    return _backmix(shop, "tube", "product", "A", [time * MINUTE for time in TUBE_TIMES])


def tube(shop: Workshop) -> Iterator[Line]:
    judge = _tube_judge(TARGET, MOST_RISE)
    with shop.cvode("tube", TUBE_TIMES) as cvode, _backmix_tube(shop) as java:
        tight = Setting(fastest(cvode), "Adams 12 fixed-point 1", 1e-10).run().results
        gap: float = np.max(np.abs(Setting(java, "", 1e-10).run().results / MOLAR - tight))
        same = "the same" if gap < 1e-4 * FIRST_PLATEAU else "**not the same: update peers/tube.c**"
        agreement = (
            f"at tolerance 1e-10 the outlets differ by {gap:.1e}, so the discretisation is {same}"
        )
        solvers = [f"Adams {order} fixed-point" for order in (2, 3, 4, 12)]
        solvers += [f"BDF {order} fixed-point" for order in (2, 3, 5)]
        solvers += ["Adams 4 band", "BDF 2 band", "BDF 5 band", "BDF 5 KLU-AMD", "BDF 5 GMRES"]
        theirs = tune_peer(cvode, _cvode_methods(solvers, [1e-2, 1]), ladder(8), judge)
        ours = tune_backmix(java, ladder(8), _in_si(judge))
        work = "Start-up of the recycle tube"
        yield from _duel(shop, work, 0.5, (ours, _in_si(judge)), (theirs, judge))
        yield Line("settings", ["", "Both", agreement])


def tube_scipy(shop: Workshop) -> Iterator[Line]:
    sharp = _in_si(_tube_judge(TARGET, MOST_RISE))
    with shop.scipy("tube", [str(time) for time in TUBE_TIMES]) as scipy, _backmix_tube(
        shop
    ) as java:
        # Its grid falls short whatever the tolerance, so it need only add little to that.
        error, rise = _tube_errors(Setting(scipy, "odeint-band", 1e-9).run().results)
        blunt = _tube_judge(1.1 * error, 1.1 * rise)
        theirs = tune_peer(
            {"SciPy, 1,000 upwind cells": scipy},
            ["RK23", "RK45", "BDF", "odeint-band"],
            ladder(6, 2),
            blunt,
        )
        ours = tune_backmix(java, ladder(8), sharp)
        work = "Start-up of the recycle tube"
        yield from _duel(shop, work, 0.02, (ours, sharp), (theirs, blunt))


def tanks(shop: Workshop) -> Iterator[Line]:
    times = [k / 4 for k in range(1, 41)]
    seconds = [time * MINUTE for time in times]
    with shop.cvode("tanks", times) as cvode, _backmix(
        shop, "tanks", "product", "A,B,C,D,E", seconds
    ) as java:
        exact = (
            Setting(fastest(cvode), "BDF 5 KLU-AMD 0.1", 1e-12)
            .run()
            .results.reshape(len(times), -1)
        )

        def judge(results: np.ndarray) -> Verdict:
            return within_target(
                np.max(np.abs(results.reshape(exact.shape) - exact) / exact.max(axis=0))
            )

        methods = _cvode_methods([*KLU, "BDF 5 band"], [1e-2, 1])
        theirs = tune_peer(cvode, methods, ladder(9, 3), judge)
        ours = tune_backmix(java, ladder(8, 3), _in_si(judge))
        work = "1,000 stiff tanks in a loop, 5 species"
        yield from _duel(shop, work, 0.7, (ours, _in_si(judge)), (theirs, judge))


def sweep(shop: Workshop) -> Iterator[Line]:
    designs = [(r, v) for r in np.geomspace(0.1, 10, 100) for v in np.linspace(1, 20, 100)]
    exact = np.array([1 - _steady_outlet(*design) for design in designs])
    some = [f"{ratio},{volume}" for ratio, volume in designs[::SWEEP_STRIDE]]

    def judge(stride: int) -> Judge:
        return lambda results: within_target(np.max(np.abs(results - exact[::stride])))

    file = SCENARIOS / "sweep.yaml"
    with shop.scipy("sweep", some) as scipy, shop.java("Warm", file, cores=1) as one, shop.java(
        "Warm", file, cores=2
    ) as two:
        methods = ["odeint-brentq", "odeint-secant", "RK45-secant"]
        peer = "SciPy, shooting"
        theirs = tune_peer({peer: scipy}, methods, ladder(8, 2), judge(SWEEP_STRIDE))[peer]
        ours = tune_backmix(one, ladder(6, 2), judge(1))
        shared = tune_backmix(two, ladder(6, 2), judge(1))
        alone, both, part = race([ours, shared, theirs], shop.cpu_time, rounds=5)
        work = "Sweep of 10,000 designs, one core"
        whole = [seconds * len(designs) / len(some) for seconds in part]
        yield compare(work, peer, alone, whole, 0.05)
        yield Line("settings", [work, "Backmix", ours.describe(judge(1))])
        yield Line("settings", ["", peer, theirs.describe(judge(SWEEP_STRIDE))])
        if len(os.sched_getaffinity(0)) > 1 and not shop.cpu_time:
            gain = median(alone) / median(both)
            result = f"{duration(median(both))}, **{gain:.2f}** times as fast as one"
            yield Line("scale", ["The sweep on two cores", result, "≥ 1.7"], gain >= 1.7)
