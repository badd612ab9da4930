"""Finds each side's fastest setting that is accurate enough, and times the sides in turn."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import median

import numpy as np

from .report import Line, duration
from .workshop import Failure, Worker, note

TARGET = 1e-6
ROUNDS = 7
BATCH_SECONDS = 0.1
WARM_UP_SECONDS = 2.5

# A method that is this many times slower than another at one tolerance is not tuned further.
HOPELESS = 2.5


@dataclass(frozen=True)
class Verdict:
    accurate: bool
    error: str


Judge = Callable[[np.ndarray], Verdict]


@dataclass(frozen=True)
class Trial:
    wall: float
    cpu: float
    results: np.ndarray


@dataclass(frozen=True)
class Setting:
    worker: Worker
    method: str
    tolerance: float

    def run(self, repeats: int = 1) -> Trial:
        wall, cpu, *results = self.worker.ask(f"{repeats} {self.tolerance} {self.method}")
        return Trial(wall, cpu, np.array(results))

    def batch(self, seconds: float) -> int:
        """How many solves take about this long."""
        return max(1, round(seconds / max(self.run().cpu, 1e-5)))

    def cost(self) -> float:
        """CPU seconds, which other work on the machine disturbs the least."""
        once = self.run().cpu
        return once if once > 0.02 else self.run(math.ceil(0.02 / once)).cpu

    def describe(self, judge: Judge) -> str:
        setting = f"{self.method}, tolerance {self.tolerance:.2g}".removeprefix(", ")
        return f"{setting}: {judge(self.run().results).error}"


def ladder(tightest: int, per_decade: int = 4) -> list[float]:
    """Tolerances from 10^-tightest up to 0.01, the loosest that Backmix takes."""
    return [10 ** (k / per_decade) for k in range(-tightest * per_decade, -2 * per_decade + 1)]


def within_target(error: float) -> Verdict:
    return Verdict(bool(error <= TARGET), f"error {error:.1e}")


def loosest(worker: Worker, method: str, rungs: Sequence[float], judge: Judge) -> Setting | None:
    """The last rung before the first that fails, so that no lucky cancellation is picked."""
    passed = None
    for tolerance in rungs:
        setting = Setting(worker, method, tolerance)
        if not judge(setting.run().results).accurate:
            break
        passed = setting
    return passed


def tune_backmix(worker: Worker, rungs: Sequence[float], judge: Judge) -> Setting:
    setting = loosest(worker, "", rungs, judge)
    if setting is None:
        raise Failure(f"Backmix is inaccurate at {Setting(worker, '', rungs[0]).describe(judge)}")
    warm_up(setting)
    return setting


def warm_up(setting: Setting) -> None:
    for _ in range(3):
        setting.run(setting.batch(WARM_UP_SECONDS / 3))


def fastest(builds: Mapping[str, Worker]) -> Worker:
    return list(builds.values())[-1]


def tune_peer(
    builds: Mapping[str, Worker], methods: Sequence[str], rungs: Sequence[float], judge: Judge
) -> dict[str, Setting]:
    """The best setting of each build of a peer. They differ only in speed, so one climbs the ladder."""
    worker = fastest(builds)
    middle = rungs[len(rungs) // 2]
    first = {method: Setting(worker, method, middle).cost() for method in methods}
    accurate: list[Setting] = []
    for method in sorted(methods, key=first.__getitem__):
        if accurate and first[method] > HOPELESS * first[accurate[0].method]:
            note(f"  {method}: {duration(first[method])} at {middle:.2g}, dropped")
        elif setting := loosest(worker, method, rungs, judge):
            accurate.append(setting)
        else:
            note(f"  {method}: inaccurate at {rungs[0]:.2g}")
    if not accurate:
        raise Failure("no method of the peer is accurate enough")
    return {
        name: _quickest(name, [replace(s, worker=build) for s in accurate])
        for name, build in builds.items()
    }


def _quickest(peer: str, settings: Sequence[Setting]) -> Setting:
    costs = [min(samples) for samples in interleave([s.cost for s in settings], rounds=2)]
    for setting, cost in zip(settings, costs):
        note(f"  {peer}, {setting.method}: {duration(cost)} at {setting.tolerance:.2g}")
    return settings[costs.index(min(costs))]


def interleave(sides: Sequence[Callable[[], float]], rounds: int = ROUNDS) -> list[list[float]]:
    """Each side's samples. The order turns round each time."""
    samples: list[list[float]] = [[] for _ in sides]
    for turn in range(rounds):
        for i in range(len(sides))[:: -1 if turn % 2 else 1]:
            samples[i].append(sides[i]())
    return samples


def race(settings: Sequence[Setting], cpu_time: bool, rounds: int = ROUNDS) -> list[list[float]]:
    def timer(setting: Setting) -> Callable[[], float]:
        repeats = setting.batch(BATCH_SECONDS)
        return lambda: setting.run(repeats).cpu if cpu_time else setting.run(repeats).wall

    return interleave([timer(setting) for setting in settings], rounds)


def compare(
    work: str, peer: str, ours: Sequence[float], theirs: Sequence[float], goal: float
) -> Line:
    ratio = median(ours) / median(theirs)
    each = [a / b for a, b in zip(ours, theirs)]
    return Line(
        "speed",
        [
            work,
            peer,
            duration(median(ours)),
            duration(median(theirs)),
            f"**{ratio:#.3g}** ({min(each):#.2g}–{max(each):#.2g})",
            f"≤ {goal}",
        ],
        ratio <= goal,
    )
