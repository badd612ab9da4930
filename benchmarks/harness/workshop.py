"""Builds the programs that are timed, and talks to them."""

import os
import select
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "benchmarks/peers"
SCENARIOS = ROOT / "benchmarks/scenarios"
CANTERA = Path(sys.prefix).parent / "cantera"
LAUNCHER = ROOT / "backmix"

C_FLAGS = ["-O3", "-march=native", "-fno-math-errno", "-fno-trapping-math"]

# No one solve or command is waited for longer.
PATIENCE_SECONDS = 60

Command = Sequence[str | Path]


class Failure(Exception):
    """A row could not be measured."""


def note(text: str) -> None:
    """Tells of progress, apart from the tables."""
    print(text, file=sys.stderr, flush=True)


def output_of(command: Command, advice: str = "") -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=5 * PATIENCE_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(f"{error}. {advice}") from error
    if done.returncode:
        raise Failure(f"{command[0]} failed. {advice}\n{done.stderr}")
    return done.stdout + done.stderr


def jdk(tool: str) -> str:
    """The tool of the JDK that the launcher uses."""
    home = os.environ.get("JAVA_HOME")
    return f"{home}/bin/{tool}" if home else tool


class Worker:
    """A process that stays warm, and answers each line of input with a line of numbers."""

    def __init__(self, command: Command, cores: int | None = None) -> None:
        allowed = sorted(os.sched_getaffinity(0))[:cores]
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        )

    def ask(self, request: str) -> list[float]:
        assert self._process.stdin and self._process.stdout
        print(request, file=self._process.stdin, flush=True)
        if not select.select([self._process.stdout], [], [], PATIENCE_SECONDS)[0]:
            raise Failure(f"no answer to '{request}' in {PATIENCE_SECONDS} s")
        reply = self._process.stdout.readline()
        if not reply:
            raise Failure(f"a timed program stopped at the request '{request}'")
        return [float(word) for word in reply.split()]

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        if error:
            self._process.kill()
        self._process.communicate()


@dataclass
class Workshop:
    """Builds each program when it is first needed."""

    folder: Path
    classpath: str | None
    cpu_time: bool
    tune: bool

    @cached_property
    def _java_classpath(self) -> str:
        if not self.classpath:
            output_of([LAUNCHER, "--version"])
        backmix = self.classpath or ROOT / ".build/backmix.jar"
        sources = (ROOT / "src/test/java/org/backmix/benchmark").glob("*.java")
        output_of([jdk("javac"), "-proc:none", "-cp", backmix, "-d", self.folder, *sources])
        return f"{self.folder}:{backmix}"

    @cached_property
    def _cvode(self) -> Path:
        program, prefix = self.folder / "cvode", sys.prefix
        paths = [f"-I{prefix}/include", f"-I{prefix}/include/suitesparse", f"-L{prefix}/lib"]
        paths.append(f"-Wl,-rpath,{prefix}/lib")
        libraries = [f"-lsundials_{name}" for name in ("cvode", "sunlinsolklu", "core")]
        output_of(
            ["cc", *C_FLAGS, *paths, *PEERS.glob("*.c"), *libraries, "-lm", "-o", program],
            "Try 'sudo apt install gcc'.",
        )
        return program

    @cached_property
    def ignition(self) -> Path:
        """The scenario, beside Cantera's own copy of its mechanism."""
        shutil.copy(next(CANTERA.glob("lib/*/site-packages/cantera/data/gri30.yaml")), self.folder)
        return Path(shutil.copy(SCENARIOS / "ignition.yaml", self.folder))

    def java(self, main: str, *arguments: str | Path, cores: int | None = None) -> Worker:
        options = ["-XX:+UseSerialGC", *shlex.split(os.environ.get("BACKMIX_OPTS", ""))]
        if main == "Growth":
            options += ["-XX:SoftRefLRUPolicyMSPerMB=0", "-XX:MarkSweepAlwaysCompactCount=1"]
        java = [jdk("java"), *options, "-cp", self._java_classpath]
        return Worker([*java, f"org.backmix.benchmark.{main}", *arguments], cores)

    def cvode(self, problem: str, times: Sequence[float]) -> Worker:
        return Worker([self._cvode, problem, *map(str, times)])

    def python(self, script: str, *arguments: object, prefix: Path = Path(sys.prefix)) -> Worker:
        return Worker([prefix / "bin/python", "-B", PEERS / f"{script}.py", *map(str, arguments)])
