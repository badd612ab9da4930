"""The rows that time a whole command, from the start of its process to the end."""

import json
import math
import os
import resource
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from . import plants
from .contest import compare, interleave
from .report import Line, duration
from .workshop import (
    CANTERA,
    LAUNCHER,
    PATIENCE_SECONDS,
    PEERS,
    ROOT,
    Command,
    Failure,
    Workshop,
    note,
    output_of,
)

EXAMPLE = ROOT / "scenarios/recycle-first-order.yaml"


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
    for python in {sys.executable, shutil.which("python3") or sys.executable, "/usr/bin/python3"}:
        for method in ("RK23", "LSODA"):
            command = (python, str(PEERS / "upwind_script.py"), method)
            try:
                costs[command] = min(_time(command, cpu_time=True) for _ in range(2))
                note(f"  {python}, {method}: {duration(costs[command])}")
            except Failure:
                note(f"  {python} cannot run the script")
    best = min(costs, key=costs.__getitem__)
    return list(best)


def example(shop: Workshop) -> Iterator[Line]:
    plain, full = _backmix(shop, EXAMPLE, "--no-figures"), _backmix(shop, EXAMPLE)
    output_of(full)
    script = _fastest_script()
    sides = [partial(_time, command, shop.cpu_time) for command in (plain, script, full)]
    without, theirs, drawn = interleave(sides, rounds=9)
    yield compare(
        "Whole command: the recycle tube, `--no-figures`", "SciPy script", without, theirs
    )
    yield compare("The same, with figures and report", "SciPy script", drawn, theirs)

    exact = 1 - 1 / (3 * math.exp(2.30259 / 3) - 2)
    errors = [_summary(shop, EXAMPLE)["values"]["X_A"], float(output_of(script))]
    ours, others = (f"{abs(conversion - exact):.1e}" for conversion in errors)
    version = output_of([script[0], "-c", "import scipy; print(scipy.__version__)"]).strip()
    setting = f"SciPy {version}, {script[-1]}; default"
    yield Line("settings", ["Whole command: the recycle tube", "default", ours, setting, others])


def ignition(shop: Workshop) -> Iterator[Line]:
    commands: list[Command] = [
        _backmix(shop, shop.ignition, "--no-figures"),
        [CANTERA / "bin/python", PEERS / "ignition_script.py"],
    ]
    for command in commands:
        output_of(command)
    if not _summary(shop, shop.ignition)["checks"]:
        raise Failure("the run was not checked")
    ours, theirs = interleave([partial(_time, command, shop.cpu_time) for command in commands])
    yield compare("Whole command: methane ignition, `--no-figures`", "Cantera script", ours, theirs)


def _settle(shop: Workshop, scenario: Path, options: list[str], java_options: str = "") -> str:
    """How long a run took, which must reach steady state and pass its checks."""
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
            timeout=2 * PATIENCE_SECONDS,
        )
    except subprocess.TimeoutExpired as error:
        raise Failure(str(error)) from error
    seconds = clock() - start
    if done.returncode or _summary(shop, scenario)["status"] != "steady":
        note(done.stdout[-1000:] + done.stderr[-1000:])
        raise Failure(f"exit code {done.returncode} after {duration(seconds)}")
    for warning in _summary(shop, scenario)["warnings"]:
        note(f"  {warning}")
    return f"steady in {duration(seconds)}; {len(_summary(shop, scenario)['checks'])} checks passed"


def large(shop: Workshop) -> Iterator[Line]:
    scenario = shop.folder / "large.yaml"
    scenario.write_text(plants.large())
    work = "100,000 unknowns in a 512 MB heap: 2,000 tanks in a loop, 50 species"
    yield Line("scale", [work, _settle(shop, scenario, [], "-Xmx512m")])


def recycle(shop: Workshop) -> Iterator[Line]:
    result = _settle(shop, ROOT / "scenarios/recycle-second-order.yaml", ["--set", "R=1000"])
    yield Line("scale", ["The recycle tube at a ratio of 1,000", result])
