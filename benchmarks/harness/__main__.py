"""The command line of benchmarks/run."""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from . import commands, growth, report, warm
from .report import Line
from .workshop import Failure, Workshop, note

ROWS: dict[str, Callable[[Workshop], Iterator[Line]]] = {
    "robertson": warm.robertson,
    "pollu": warm.pollu,
    **{row: partial(warm.tube, row) for row in ("tube", "tube-tank")},
    "tanks": warm.tanks,
    **{f"dispersion-{peclet}": partial(warm.dispersion, peclet) for peclet in (100, 1000)},
    "ignition": warm.ignition,
    **{f"sweep-{problem}": partial(warm.sweep, problem) for problem in warm.SWEEPS},
    "ignition-command": commands.ignition,
    "command": commands.example,
    **{f"{work}-growth": partial(growth.measure, work) for work in growth.CASES},
    "large": commands.large,
    "recycle": commands.recycle,
}


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "benchmarks/run",
        description="Times Backmix against its peers, and prints the tables as Markdown.",
    )
    parser.add_argument(
        "rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; all by default"
    )
    parser.add_argument(
        "--write", action="store_true", help="put these rows in docs/performance.md"
    )
    parser.add_argument(
        "--tune", action="store_true", help="search for the peers' best settings, and store them"
    )
    parser.add_argument(
        "--cpu-time", action="store_true", help="compare CPU time, on a busy machine"
    )
    parser.add_argument(
        "--classpath", help="time these classes in warm and growth rows, with no build"
    )
    options = parser.parse_args()
    if unknown := [row for row in options.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")
    return options


def main() -> int:
    options = parse()
    load = os.getloadavg()[0]
    lines: list[Line] = []
    failed = []
    with tempfile.TemporaryDirectory(prefix="backmix-benchmark-") as folder:
        shop = Workshop(Path(folder), options.classpath, options.cpu_time, options.tune)
        for row in options.rows or ROWS:
            note(row)
            start = time.perf_counter()
            try:
                for line in ROWS[row](shop):
                    note(f"  {line.markdown()}")
                    lines.append(line)
            except Failure as failure:
                note(f"  {failure}")
                failed.append(row)
            note(f"  ({time.perf_counter() - start:.0f} s)")
    machine = report.hardware(load, options.cpu_time)
    print(report.markdown(machine, lines))
    if options.write:
        report.write(machine, lines)
    if failed:
        note(f"Not measured: {', '.join(failed)}")
    return 1 if failed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
