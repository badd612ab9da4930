"""Builds the programs that are timed, and talks to them."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "benchmarks/peers"
SCENARIOS = ROOT / "benchmarks/scenarios"
LAUNCHER = ROOT / "backmix"

C_FLAGS = ["-O3", "-march=native", "-fno-math-errno", "-fno-trapping-math"]

Command = Sequence[str | Path]


class Failure(Exception):
    """A row could not be measured."""


def note(text: str) -> None:
    """Tells of progress, apart from the tables."""
    print(text, file=sys.stderr, flush=True)


def output_of(command: Command, advice: str = "") -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True)
    except OSError as error:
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

    @cached_property
    def _java_classpath(self) -> str:
        if not self.classpath:
            output_of([LAUNCHER, "--version"])
        backmix = self.classpath or ROOT / ".build/backmix.jar"
        sources = (ROOT / "src/test/java/org/backmix/benchmark").glob("*.java")
        output_of([jdk("javac"), "-proc:none", "-cp", backmix, "-d", self.folder, *sources])
        return f"{self.folder}:{backmix}"

    def _link(self, name: str, libraries: Command) -> Path:
        program = self.folder / name
        sources = [*PEERS.glob("*.c"), *libraries, "-lklu", "-lm"]
        output_of(
            ["cc", *C_FLAGS, "-I/usr/include/suitesparse", *sources, "-o", program],
            "Try 'sudo apt install gcc libsundials-dev libsuitesparse-dev'.",
        )
        return program

    @cached_property
    def _cvode_builds(self) -> dict[str, Path]:
        packaged = ["-l:libsundials_cvode.a", "-l:libsundials_sunlinsolklu.a"]
        builds = {"CVODE as packaged": self._link("cvode", packaged)}
        library = ROOT / ".build/benchmark/libcvode.a"
        try:
            if not library.exists():
                note("  compiling CVODE from its source package; this happens once")
                output_of([PEERS / "optimised-cvode", library.parent, *C_FLAGS])
            builds["CVODE rebuilt at -O3"] = self._link("cvode-optimised", [library])
        except Failure as failure:
            note(f"  going on with the packaged CVODE alone: {failure}")
        return builds

    def java(self, main: str, *arguments: str | Path, cores: int | None = None) -> Worker:
        options = ["-XX:+UseSerialGC", *shlex.split(os.environ.get("BACKMIX_OPTS", ""))]
        if main == "Growth":
            options += ["-XX:SoftRefLRUPolicyMSPerMB=0", "-XX:MarkSweepAlwaysCompactCount=1"]
        java = [jdk("java"), *options, "-cp", self._java_classpath]
        return Worker([*java, f"org.backmix.benchmark.{main}", *arguments], cores)

    @contextmanager
    def cvode(self, problem: str, times: Sequence[float]) -> Iterator[dict[str, Worker]]:
        """A worker for each build, by name. The last is the fastest."""
        with ExitStack() as stack:
            yield {
                name: stack.enter_context(Worker([program, problem, *map(str, times)]))
                for name, program in self._cvode_builds.items()
            }

    def scipy(self, problem: str, arguments: Sequence[str]) -> Worker:
        return Worker([sys.executable, PEERS / "warm_scipy.py", problem, *arguments])
