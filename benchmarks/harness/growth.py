"""How time and memory grow when a problem is ten times the size."""

from collections.abc import Callable, Iterator
from statistics import median

from . import plants
from .report import Line, duration, memory
from .workshop import Workshop

WARM_UP_ROUNDS = 1
ROUNDS = 3

Case = tuple[str, Callable[[int], str], int]

# For each kind of work: what grows, the scenario, and the smaller size.
CASES: dict[str, list[Case]] = {
    "step": [
        ("cells of a tube", plants.tube, 1000),
        ("cells of a stiff gas tube", plants.stiff_gas_tube, 100),
        ("tanks of a cascade", plants.cascade, 1000),
        ("separate tanks", plants.separate_tanks, 100),
        ("reactions among 30 species", plants.web, 100),
    ],
    "run": [
        ("recycle ratio, and so passes round the loop", plants.passes, 20),
        ("species and reactions", plants.chain, 50),
        ("points of a sweep", plants.sweep, 5000),
    ],
}
TITLES = {"step": "One step", "run": "A run and its checks"}


def measure(work: str, shop: Workshop) -> Iterator[Line]:
    with shop.java("Growth") as java:
        for what, plant, size in CASES[work]:
            files = [shop.folder / f"{plant.__name__}-{n}.yaml" for n in (size, 10 * size)]
            for file, n in zip(files, (size, 10 * size)):
                file.write_text(plant(n))
            rounds = [
                [java.ask(f"{work} {file}") for file in files]
                for _ in range(WARM_UP_ROUNDS + ROUNDS)
            ]
            cells = [f"{TITLES[work]}: {what}", f"{size:,} → {10 * size:,}"]
            for column, shown in enumerate((duration, memory)):
                small, large = (
                    median(r[i][column] for r in rounds[WARM_UP_ROUNDS:]) for i in (0, 1)
                )
                cells += [f"{shown(small)} → {shown(large)}", f"{large / small:.1f}"]
            yield Line("growth", cells)
