"""The Markdown tables, and the line on the hardware."""

import os
import platform
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .workshop import CANTERA, ROOT, jdk, output_of

PAGE = ROOT / "docs/performance.md"
BEGIN = "<!-- benchmarks/run --write replaces from here -->"
END = "<!-- to here -->"

TABLES = {
    "speed": ("Speed", ["Work", "Peer", "Backmix", "The peer", "Ratio (range)"]),
    "settings": (
        "Settings and achieved errors",
        ["Work", "Our tolerance", "Our error", "The peer's setting", "Its error"],
    ),
    "growth": (
        "Growth with ten times the size",
        ["Work", "Size", "Time", "Factor", "Memory", "Factor"],
    ),
    "scale": ("Scale", ["Work", "Result"]),
}


@dataclass(frozen=True)
class Line:
    table: str
    cells: list[str]

    def markdown(self) -> str:
        return _row(self.cells)


def _row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _scaled(value: float, units: Sequence[tuple[float, str]]) -> str:
    rounded = float(f"{value:.3g}")
    size, unit = next((pair for pair in units if rounded >= pair[0]), units[-1])
    return f"{rounded / size:g} {unit}"


def duration(seconds: float) -> str:
    return _scaled(seconds, [(1, "s"), (1e-3, "ms"), (1e-6, "µs")])


def memory(size: float) -> str:
    return _scaled(size, [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")])


def _find(pattern: str, file: str) -> str:
    found = Path(file).exists() and re.search(pattern, Path(file).read_text())
    return found[1] if found else "unknown"


def _version(package: str) -> str:
    record = next(
        (CANTERA if package == "Cantera" else Path(sys.prefix)).glob(
            f"conda-meta/{package.lower()}-[0-9]*.json"
        ),
        None,
    )
    return record.name.split("-")[1] if record else "unknown"


def hardware(load: float, cpu_time: bool) -> str:
    processor = _find(r"model name\s*: (.*)", "/proc/cpuinfo")
    system = _find(r'PRETTY_NAME="(.*)"', "/etc/os-release")
    peers = ", ".join(
        f"{name} {_version(name)}" for name in ("SUNDIALS", "CADET", "Cantera", "SciPy")
    )
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    java = " ".join(output_of([jdk("java"), "--version"]).split()[:2])
    return (
        f"{processor}, {len(os.sched_getaffinity(0))} cores, {gigabytes:.0f} GB; {system}; {java}; "
        f"{peers}, Python {platform.python_version()}. "
        f"{'CPU' if cpu_time else 'Wall'} time; the load average at the start was {load:.1f}."
    )


def markdown(machine: str, lines: Sequence[Line]) -> str:
    parts = [machine]
    for table, (title, headings) in TABLES.items():
        if rows := [line.markdown() for line in lines if line.table == table]:
            parts += [
                f"### {title}",
                "\n".join([_row(headings), "|---" * len(headings) + "|", *rows]),
            ]
    return "\n\n".join(parts)


def _written(section: str) -> list[Line]:
    lines = []
    for table, (title, _) in TABLES.items():
        rows = section.partition(f"### {title}\n\n")[2].split("\n\n")[0].splitlines()[2:]
        lines += [Line(table, row[2:-2].split(" | ")) for row in rows]
    return lines


def write(machine: str, lines: Sequence[Line]) -> None:
    """Replaces these lines in the page, and keeps those of other rows."""
    before, rest = PAGE.read_text(encoding="utf-8").split(BEGIN)
    section, after = rest.split(END)
    merged = {(line.table, line.cells[0]): line for line in [*_written(section), *lines]}
    text = markdown(machine, list(merged.values()))
    PAGE.write_text(f"{before}{BEGIN}\n\n{text}\n\n{END}{after}", encoding="utf-8")
