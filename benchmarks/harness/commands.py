"""The rows that time a whole command, from the start of its process to the end."""

import json
import math
import os
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from . import plants
from .contest import compare, interleave
from .report import Line, duration
from .workshop import LAUNCHER, PEERS, ROOT, Command, Failure, Workshop, note, output_of

EXAMPLE = ROOT / "scenarios/recycle-first-order.yaml"
PATIENCE_SECONDS = 150


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _time(command: Command, cpu_time: bool) -> float:
    clock = _cpu_of_children if cpu_time else time.perf_counter
    start = clock()
    output_of(command)
    return clock() - start


def _backmix(shop: Workshop, scenario: Path, *options: str) -> Command:
    return [LAUNCHER, "run", scenario, "--out", shop.folder, *options]


def _summary(shop: Workshop, scenario: Path) -> dict:
    return json.loads((shop.folder / scenario.stem / "summary.json").read_text(encoding="utf-8"))


def _fastest_script() -> list[str]:
    """Most of the script's time goes on importing SciPy, which differs between installations."""
    costs = {}
    for python in {sys.executable, "/usr/bin/python3"}:
        for method in ("RK23", "RK45", "LSODA"):
            command = (python, str(PEERS / "upwind_script.py"), method)
            try:
                costs[command] = min(_time(command, cpu_time=True) for _ in range(2))
                note(f"  {python}, {method}: {duration(costs[command])}")
            except Failure:
                note(f"  {python} cannot run the script")
    best = min(costs, key=costs.__getitem__)
    return list(best)


def cold(shop: Workshop) -> Iterator[Line]:
    plain, full = _backmix(shop, EXAMPLE, "--no-figures"), _backmix(shop, EXAMPLE)
    output_of(full)
    script = _fastest_script()
    sides = [partial(_time, command, shop.cpu_time) for command in (plain, script, full)]
    without, theirs, drawn = interleave(sides, rounds=11)
    peer = "SciPy script, 100 upwind cells"
    yield compare("Whole command, `--no-figures`", peer, without, theirs, 0.8)
    yield compare("Whole command, figures and report", peer, drawn, theirs, 1.7)

    exact = 1 - 1 / (3 * math.exp(2.30259 / 3) - 2)
    our_error = abs(_summary(shop, EXAMPLE)["values"]["X_A"] - exact)
    their_error = abs(float(output_of(script)) - exact)
    version = output_of([script[0], "-c", "import scipy; print(scipy.__version__)"]).strip()
    yield Line("settings", ["Whole command", "Backmix", f"defaults: error {our_error:.1e}"])
    yield Line(
        "settings", ["", f"SciPy {version}", f"{script[-1]}, defaults: error {their_error:.1e}"]
    )


def _settle(
    shop: Workshop, scenario: Path, options: list[str], java_options: str = ""
) -> tuple[str, float]:
    """How a run ended, and its seconds; infinite unless it was steady and passed its checks."""
    output_of([LAUNCHER, "--version"])
    environment = {
        **os.environ,
        "BACKMIX_OPTS": f"{os.environ.get('BACKMIX_OPTS', '')} {java_options}",
    }
    clock = _cpu_of_children if shop.cpu_time else time.perf_counter
    start = clock()
    try:
        done = subprocess.run(
            _backmix(shop, scenario, *options),
            env=environment,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return f"not done in {PATIENCE_SECONDS} s", math.inf
    seconds = clock() - start
    if done.returncode or _summary(shop, scenario)["status"] != "steady":
        note(done.stdout[-1000:] + done.stderr[-1000:])
        return f"exit code {done.returncode} after {duration(seconds)}", math.inf
    for warning in _summary(shop, scenario)["warnings"]:
        note(f"  {warning}")
    return (
        f"steady in {duration(seconds)}; {len(_summary(shop, scenario)['checks'])} checks passed",
        seconds,
    )


def large(shop: Workshop) -> Iterator[Line]:
    scenario = shop.folder / "large.yaml"
    scenario.write_text(plants.large())
    result, seconds = _settle(shop, scenario, [], "-Xmx512m")
    work = "100,000 unknowns: 2,000 tanks in a loop, 50 species"
    yield Line("scale", [work, result, "in a 512 MB heap"], seconds < math.inf)


def recycle(shop: Workshop) -> Iterator[Line]:
    result, seconds = _settle(
        shop, ROOT / "scenarios/recycle-second-order.yaml", ["--set", "R=1000"]
    )
    yield Line("scale", ["The recycle tube at a ratio of 1,000", result, "≤ 10 s"], seconds <= 10)
