"""Scenarios of any size, as JSON, which is also YAML."""

import json
import random
from collections.abc import Mapping, Sequence

from .workshop import SCENARIOS

Block = Mapping[str, object]

SECOND_ORDER: list[Block] = [{"equation": "2 A -> P", "k": "1 L/(mol*min)", "basis": "A"}]
STIFF: list[Block] = [
    {"equation": "A <=> B", "k": "1e7 1/min", "K": 1},
    {"equation": "2 B -> P", "k": "1 L/(mol*min)"},
]


def _loop(reactions: Sequence[Block], units: Sequence[Block], gas: bool = False) -> str:
    """The units in series, with two thirds of their outflow recycled."""
    names = [f"u{i}" for i in range(len(units))]
    contents: Block = (
        {"mole_fractions": {"A": 0.5, "N2": 0.5}} if gas else {"concentrations": {"A": "1 mol/L"}}
    )
    return json.dumps(
        {
            "fluid": {"phase": "gas" if gas else "liquid"},
            "reactions": reactions,
            "feeds": {"fresh": {"flow": "1 L/min", **contents}},
            "units": {**dict(zip(names, units)), "loop": {"type": "recycler", "ratio": 2}},
            "streams": [" -> ".join(["fresh", *names, "loop", "product"]), "loop.recycle -> u0"],
        },
        indent=1,
    )


def _tube(cells: int) -> Block:
    return {"type": "pfr", "volume": "3 L", "cells": cells}


def _cascade(tanks: int) -> Block:
    return {"type": "cascade", "volume": "3 L", "tanks": tanks}


def _name(species: int) -> str:
    return f"S{species}" if species else "A"


def _chain(steps: int) -> list[Block]:
    """First-order steps in series, every other one of them fast."""
    return [
        {"equation": f"{_name(i)} -> {_name(i + 1)}", "k": f"{1e5 if i % 2 else steps / 4} 1/min"}
        for i in range(steps)
    ]


def tube(cells: int) -> str:
    return _loop(SECOND_ORDER, [_tube(cells)])


def passes(ratio: int) -> str:
    """A tube and a tank in a loop. The passes that it takes to settle grow as the ratio does."""
    text = (SCENARIOS / "tube-tank.yaml").read_text()
    return text.replace("ratio: 2", f"ratio: {ratio}").replace("22.5 min", "steady")


def stiff_gas_tube(cells: int) -> str:
    return _loop([STIFF[0], {"equation": "B -> 3 P", "k": "1 1/min"}], [_tube(cells)], gas=True)


def cascade(tanks: int) -> str:
    return _loop(STIFF, [_cascade(tanks)])


def separate_tanks(tanks: int) -> str:
    return _loop(STIFF, [{"type": "cstr", "volume": f"{3 / tanks} L"}] * tanks)


def chain(reactions: int) -> str:
    return _loop(_chain(reactions), [_cascade(5)])


def web(reactions: int) -> str:
    """Second-order reactions among 30 species, which a chain of first-order ones supplies."""
    chance = random.Random(1)
    steps = _chain(29)
    while len(steps) < reactions:
        a, b, c, d = map(_name, chance.sample(range(30), 4))
        k = 10 ** chance.uniform(-1, 2)
        steps.append({"equation": f"{a} + {b} -> {c} + {d}", "k": f"{k} L/(mol*min)"})
    return _loop(steps, [_cascade(5)])


def sweep(points: int) -> str:
    return (
        (SCENARIOS / "sweep-one.yaml")
        .read_text()
        .replace("points: 100", f"points: {points // 100}", 1)
    )


def large() -> str:
    return _loop(_chain(49), [_cascade(2000)])
