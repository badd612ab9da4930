"""Finds each side's fastest setting that is accurate enough, and times the sides in turn."""

import json
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from .report import Line, duration
from .workshop import PEERS, Failure, Worker, Workshop, note

ROUNDS = 5
BATCH_SECONDS = 0.1

# The JVM warms up for the first time, and up to the second while it still gains speed.
WARM_UP_SECONDS = (4.0, 10.0)

SETTINGS = PEERS / "settings.json"

# Rung k of the ladder is the tolerance 10^(-k/4). The loosest is the loosest that Backmix takes.
PER_DECADE = 4
LOOSEST = 2 * PER_DECADE
TIGHTEST = 10 * PER_DECADE

# A method that is this many times slower than the best so far is not tuned further.
HOPELESS = 3

# Finer grids are tried until one costs this many times the cheapest of its family.
PAST_THE_BEST = 1.5


@dataclass(frozen=True)
class Judge:
    """The worst error of some results, each over its own scale, and the most that will do."""

    exact: np.ndarray
    scale: np.ndarray | float
    target: float

    def error(self, results: np.ndarray) -> float:
        return np.max(np.abs(results.reshape(self.exact.shape) - self.exact) / self.scale)


@dataclass(frozen=True)
class Side:
    """A program, and what turns its reply into the results that are judged."""

    name: str
    worker: Worker
    read: Callable[[np.ndarray], np.ndarray] = np.asarray


@dataclass(frozen=True)
class Trial:
    wall: float
    cpu: float
    results: np.ndarray


@dataclass(frozen=True)
class Setting:
    side: Side
    method: str
    rung: int

    @property
    def tolerance(self) -> float:
        return 10 ** (-self.rung / PER_DECADE)

    def run(self, repeats: int = 1) -> Trial:
        wall, cpu, *results = self.side.worker.ask(f"{repeats} {self.tolerance} {self.method}")
        return Trial(wall, cpu, self.side.read(np.array(results)))

    def passes(self, judge: Judge) -> bool:
        return bool(judge.error(self.run().results) <= judge.target)

    def cost(self) -> float:
        """CPU seconds, which other work on the machine disturbs the least."""
        once = self.run().cpu
        return once if once > 0.05 else min(self.run(math.ceil(0.02 / once)).cpu for _ in range(3))


def exactly(side: Side, method: str, digits: int) -> np.ndarray:
    """A reference solution, at the tolerance 10^-digits."""
    return Setting(side, method, digits * PER_DECADE).run().results


def loosest(side: Side, method: str, rung: int, judge: Judge) -> Setting | None:
    """Loosens from a rung that passes until one fails, so that no lucky cancellation is picked."""
    while not Setting(side, method, rung).passes(judge):
        rung += PER_DECADE
        if rung > TIGHTEST:
            return None
    while rung > LOOSEST and Setting(side, method, rung - 1).passes(judge):
        rung -= 1
    return Setting(side, method, rung)


def _tune_backmix(side: Side, judge: Judge) -> Setting:
    setting = loosest(side, "", round(-math.log10(judge.target) * PER_DECADE), judge)
    if setting is None:
        error = judge.error(Setting(side, "", TIGHTEST).run().results)
        raise Failure(f"Backmix errs by {error:.1e} at its tightest, not {judge.target:g}")
    repeats, spent, costs = 1, 0.0, [math.inf]
    least, most = WARM_UP_SECONDS
    while spent < least or (
        spent < most and min(costs[-2:]) < 0.95 * min(costs[:-2] or [math.inf])
    ):
        costs.append(setting.run(repeats).cpu)
        spent += repeats * costs[-1]
        repeats = math.ceil(0.5 / max(costs[-1], 1e-5))
    return setting


def _tune_peer(side: Side, methods: Sequence[Sequence[str]], start: int, judge: Judge) -> Setting:
    """Each family of methods runs from coarse grids to fine, and stops when they only cost more."""
    best, least = None, math.inf
    for family in methods:
        cheapest = math.inf
        for method in family:
            first = Setting(side, method, start)
            if first.cost() > HOPELESS**2 * least:
                break
            if len(family) > 1 and not first.passes(judge):
                continue
            setting = loosest(side, method, start, judge)
            cost = setting.cost() if setting else math.inf
            note(f"  {method}: {duration(cost) if setting else 'inaccurate'}")
            if cost < least:
                best, least = setting, cost
            if cost > PAST_THE_BEST * cheapest or cost > HOPELESS * least:
                break
            cheapest = min(cheapest, cost)
    if best is None:
        raise Failure("no method of the peer is accurate enough")
    return best


@dataclass(frozen=True)
class Contest:
    """One row. The peer's methods come in families, and its search starts at 10^-digits."""

    row: str
    work: str
    judge: Judge
    methods: Sequence[Sequence[str]]
    digits: int

    def _best_of_peer(self, shop: Workshop, peer: Side) -> Setting:
        stored = json.loads(SETTINGS.read_text())
        if not shop.tune and self.row in stored:
            setting = Setting(peer, stored[self.row]["method"], stored[self.row]["rung"])
            if setting.passes(self.judge):
                return setting
            note("  the stored setting is not accurate enough here, so the peer is tuned anew")
        setting = _tune_peer(peer, self.methods, self.digits * PER_DECADE, self.judge)
        if shop.tune:
            stored = json.loads(SETTINGS.read_text())
            stored[self.row] = {"method": setting.method, "rung": setting.rung}
            SETTINGS.write_text(json.dumps(stored, indent=2) + "\n")
        return setting

    def hold(self, shop: Workshop, backmix: Side, peer: Side, share: float = 1) -> Iterator[Line]:
        """The peer does this share of the work, and its time is scaled up."""
        theirs = self._best_of_peer(shop, peer)
        ours = _tune_backmix(backmix, self.judge)
        firsts = [ours.run(), theirs.run()]

        def timer(setting: Setting, first: Trial) -> Callable[[], float]:
            repeats = max(1, round(BATCH_SECONDS / max(first.cpu, 1e-5)))
            return lambda: setting.run(repeats).cpu if shop.cpu_time else setting.run(repeats).wall

        our_times, their_times = interleave([timer(ours, firsts[0]), timer(theirs, firsts[1])])
        yield compare(self.work, peer.name, our_times, [t / share for t in their_times])
        errors = [f"{self.judge.error(first.results):.1e}" for first in firsts]
        setting = f"{theirs.method}; {theirs.tolerance:.2g}"
        yield Line("settings", [self.work, f"{ours.tolerance:.2g}", errors[0], setting, errors[1]])


def interleave(sides: Sequence[Callable[[], float]], rounds: int = ROUNDS) -> list[list[float]]:
    """Each side's samples. The order turns round each time."""
    samples: list[list[float]] = [[] for _ in sides]
    for turn in range(rounds):
        for i in range(len(sides))[:: -1 if turn % 2 else 1]:
            samples[i].append(sides[i]())
    return samples


def compare(work: str, peer: str, ours: Sequence[float], theirs: Sequence[float]) -> Line:
    each = [a / b for a, b in zip(ours, theirs)]
    ratio = f"**{median(ours) / median(theirs):#.2g}** ({min(each):#.2g}–{max(each):#.2g})"
    return Line("speed", [work, peer, duration(median(ours)), duration(median(theirs)), ratio])
