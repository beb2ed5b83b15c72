"""What the suites share: settings, timing and tables."""
import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
STATE = tempfile.TemporaryDirectory(prefix="tae")


class BenchError(Exception):
    """A program failed or gave a wrong answer, so its time means nothing."""


@dataclass(frozen=True)
class Settings:
    tae: Path
    runs: int
    scale: float


@dataclass(frozen=True)
class Timing:
    seconds: float
    output: str


@dataclass
class Table:
    title: str
    headings: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def __str__(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.headings, *self.rows)]
        rule = ["-" * width for width in widths]
        lines = ["| " + " | ".join(map(str.ljust, row, widths)) + " |"
                 for row in [self.headings, rule, *self.rows]]
        return "\n".join([self.title, "", *lines])


def at_home(folder: Path) -> dict[str, str]:
    """An environment in which the user's own settings and state play no part."""
    return os.environ | {"HOME": str(folder), "USER": "bench", "XDG_STATE_HOME": STATE.name}


def timed(command: Sequence[str], folder: Path) -> Timing:
    environment = at_home(folder)
    start = time.perf_counter()
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, errors="replace", check=False, env=environment)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise BenchError(f"{shlex.join(command)} ended with status {done.returncode}\n"
                         f"{done.stdout}{done.stderr}")
    return Timing(seconds, done.stdout.strip())


def race(commands: dict[str, list[str]], folder: Path, runs: int) -> dict[str, float]:
    """Each command's best time. They take turns, so that other load falls on all alike."""
    best: dict[str, float] = {}
    for _ in range(runs):
        timings = {name: timed(command, folder) for name, command in commands.items()}
        answers = {name: timing.output for name, timing in timings.items()}
        if len(set(answers.values())) != 1:
            raise BenchError(f"the answers differ: {answers}")
        for name, timing in timings.items():
            best[name] = min(timing.seconds, best.get(name, timing.seconds))
    return best


def peak_megabytes(command: Sequence[str], folder: Path) -> float:
    """By GNU time: a child of Python would report Python's own peak."""
    done = subprocess.run(["time", "--format=%M", *command], cwd=folder, capture_output=True,
                          env=at_home(folder), check=True)
    return int(done.stderr) / 1024
