"""The rows that are timed inside a running process."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from . import exact, published
from .contest import Contest, Judge, Side, exactly
from .report import Line
from .workshop import CANTERA, SCENARIOS, Failure, Worker, Workshop, note

MINUTE = 60.0
MOLAR = 1000.0
CVODE = "CVODE"
KLU = ["BDF 5 KLU-AMD", "BDF 5 KLU-COLAMD"]

# No grid can follow a jump, so the tube is not judged within this share of a pass from one.
NEAR_JUMP = 0.05

# SciPy solves every volume at only these of the 100 ratios, and its time is scaled up.
SOME_DESIGNS = [100 * ratio + volume for ratio in (12, 37, 62, 87) for volume in range(100)]
SWEEPS = {
    "one": "one reaction",
    "several": "two reactions",
    "adiabatic": "adiabatic",
    "gas": "a gas that expands",
}


def _backmix(
    shop: Workshop, file: Path, stream: str, measures: str, seconds: Sequence[float]
) -> Worker:
    return shop.java("Warm", file, stream, measures, ",".join(map(str, seconds)))


def _in_molar(worker: Worker) -> Side:
    return Side("Backmix", worker, lambda results: results / MOLAR)


def _with_floors(solvers: Sequence[str], floors: Sequence[float]) -> list[list[str]]:
    return [[f"{solver} {floor:g}"] for solver in solvers for floor in floors]


def _against_peaks(reference: np.ndarray, target: float) -> Judge:
    return Judge(reference, reference.max(axis=0), target)


def _batch(
    shop: Workshop,
    row: str,
    work: str,
    vessel: str,
    end: dict[str, float],
    times: Sequence[float],
    unit: float,
) -> Iterator[Line]:
    seconds = [time * unit for time in times]
    with shop.cvode(row, times) as cvode, _backmix(
        shop, SCENARIOS / f"{row}.yaml", vessel, ",".join(end), seconds
    ) as java:
        peer = Side(CVODE, cvode)
        reference = exactly(peer, "BDF 5 dense 1e-8", 13).reshape(len(times), -1)
        gap: float = np.max(np.abs(reference[-1] / list(end.values()) - 1))
        note(f"  the reference is within {gap:.1e} of the published values")
        if not gap < 1e-8:
            raise Failure("the reference does not match the published values")
        judge = Judge(reference, reference + 1e-6 * reference.max(axis=0), 1e-6)
        methods = _with_floors([*KLU, "BDF 5 dense"], [1e-7, 1e-6, 1e-5, 1e-3])
        yield from Contest(row, work, judge, methods, 9).hold(shop, Side("Backmix", java), peer)


def robertson(shop: Workshop) -> Iterator[Line]:
    times = [10.0**k for k in range(-2, 12)]
    return _batch(shop, "robertson", "Robertson, 3 species", "pot", published.ROBERTSON, times, 1)


def pollu(shop: Workshop) -> Iterator[Line]:
    times = [0.1, 0.3, 1, 3, 10, 30, 60]
    return _batch(shop, "pollu", "POLLU, 20 species", "air", published.POLLU, times, MINUTE)


def tube(row: str, shop: Workshop) -> Iterator[Line]:
    within_pass = np.linspace(NEAR_JUMP, 1 - NEAR_JUMP, 10)
    times = [exact.TUBE_TAU * (k + part) for k in range(8) for part in within_pass][:75]
    alone = row == "tube"
    reference = exact.recycle_tube(times) if alone else exact.tube_and_tank(times)
    solvers = [f"Adams {order} fixed-point" for order in (4, 12, 3, 2)]
    solvers += ["BDF 5 fixed-point", "BDF 5 GMRES"]
    grids = [round(10 * 2 ** (k / 4)) for k in range(36)]
    methods = [[f"{solver} 1 {cells}" for cells in grids] for solver in solvers]
    work = "Start-up of the recycle tube" if alone else "The same, with a tank in the loop"
    with shop.cvode(row, times) as cvode, _backmix(
        shop, SCENARIOS / f"{row}.yaml", "product", "A,P", [time * MINUTE for time in times]
    ) as java:
        contest = Contest(row, work, _against_peaks(reference, 1e-3), methods, 6)
        yield from contest.hold(shop, _in_molar(java), Side(CVODE, cvode))


def tanks(shop: Workshop) -> Iterator[Line]:
    times = [k / 4 for k in range(1, 41)]
    with shop.cvode("tanks", times) as cvode, _backmix(
        shop, SCENARIOS / "tanks.yaml", "product", "A,B,C,D,E", [time * MINUTE for time in times]
    ) as java:
        peer = Side(CVODE, cvode)
        reference = exactly(peer, "BDF 5 KLU-AMD 0.1", 11).reshape(len(times), -1)
        methods = _with_floors([*KLU, "BDF 5 band"], [1e-2, 1])
        work = "1,000 stiff tanks in a loop"
        contest = Contest("tanks", work, _against_peaks(reference, 1e-6), methods, 9)
        yield from contest.hold(shop, _in_molar(java), peer)


def dispersion(peclet: int, shop: Workshop) -> Iterator[Line]:
    times = [k / 50 for k in range(1, 101)]
    judge = _against_peaks(exact.dispersed_tube(peclet, times), 1e-5)
    file = shop.folder / f"dispersion-{peclet}.yaml"
    file.write_text((SCENARIOS / "dispersion.yaml").read_text().replace("Pe: 100", f"Pe: {peclet}"))
    counts = sorted({round(2 ** (k / 3)) for k in range(25)})
    methods = [
        [f"{scheme} {degree} {count}" for count in counts]
        for scheme in ("DG", "DG-exact")
        for degree in (8, 6, 4, 12)
    ]
    methods.append([f"WENO 5 {cells}" for cells in (100, 200, 400, 800, 1600)])
    work = f"Start-up of a dispersed tube, Pe {peclet:,}"
    with shop.python("dispersion_cadet", peclet, *times) as cadet, _backmix(
        shop, file, "product", "A,P", [time * MINUTE for time in times]
    ) as java:
        contest = Contest(f"dispersion-{peclet}", work, judge, methods, 8)
        yield from contest.hold(shop, _in_molar(java), Side("CADET", cadet))


def ignition(shop: Workshop) -> Iterator[Line]:
    seconds = [k / 5000 for k in range(1, 51)]
    with shop.python("ignition_cantera", *seconds, prefix=CANTERA) as cantera, _backmix(
        shop, shop.ignition, "pot", "T", seconds
    ) as java:
        peer = Side("Cantera", cantera)
        reference = exactly(peer, "dense 1e-8", 12)
        methods = _with_floors(["dense", "preconditioned"], [1e-9, 1e-7, 1e-5, 1e-3])
        work = "Methane ignition, GRI-Mech 3.0"
        contest = Contest("ignition", work, Judge(reference, reference, 1e-6), methods, 9)
        yield from contest.hold(shop, Side("Backmix", java), peer)


def sweep(problem: str, shop: Workshop) -> Iterator[Line]:
    designs = [f"{r},{v}" for r in np.geomspace(0.1, 10, 100) for v in np.linspace(1, 20, 100)]
    some = [designs[i] for i in SOME_DESIGNS]
    searches = ["fsolve"] if problem == "several" else ["secant", "brentq", "fsolve"]
    methods = [[f"{solver} {search}"] for solver in ("odeint", "RK45") for search in searches]
    row = f"sweep-{problem}"
    with shop.python("sweep_scipy", problem, *some) as scipy, shop.java(
        "Warm", SCENARIOS / f"{row}.yaml", cores=1
    ) as java:
        peer = Side("SciPy", scipy)
        judge = Judge(exactly(peer, "odeint fsolve", 11), 1, 1e-6)
        contest = Contest(row, f"Sweep of 10,000 designs: {SWEEPS[problem]}", judge, methods, 8)
        backmix = Side("Backmix", java, lambda results: results[SOME_DESIGNS])
        yield from contest.hold(shop, backmix, peer, len(some) / len(designs))
