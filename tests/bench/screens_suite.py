"""How long a user waits for a screen, measured through a pseudo-terminal."""
import contextlib
import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import tempfile
import termios
import time
from collections.abc import Iterator
from pathlib import Path

from measure import BenchError, Settings, Table

DOWN, CTRL_F = b"\x1bOB", b"\x06"


class Window:
    def __init__(self, master: int, patience: float) -> None:
        self._master = master
        self._patience = patience

    def seconds_to_settle(self, start: float) -> float:
        """Until the last byte that comes before a silence."""
        last = None
        while select.select([self._master], [], [], self._patience if last else 10)[0]:
            os.read(self._master, 1 << 16)
            last = time.perf_counter()
        if last is None:
            raise BenchError("the screen did not change")
        return last - start

    def press(self, key: bytes) -> float:
        start = time.perf_counter()
        os.write(self._master, key)
        return self.seconds_to_settle(start)


@contextlib.contextmanager
def opened(command: list[str], folder: Path,
           patience: float = 0.1) -> Iterator[tuple[Window, float]]:
    """The window, and how long its first picture took. `patience` seconds make a silence."""
    master, slave = pty.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    environment = {"TERM": "xterm-256color", "LANG": "C.UTF-8", "HOME": str(folder)}
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, env=environment, stdin=slave, stdout=slave) as child:
        try:
            window = Window(master, patience)
            yield window, window.seconds_to_settle(start)
        finally:
            child.kill()
            os.close(master)
            os.close(slave)


def definition(title: str, parameters: int, help_lines: int) -> str:
    names = [f"value{number}" for number in range(parameters)]
    prose = "This line stands for the long help that real definitions have in plenty.\n"
    return "".join([
        "process help=*\n", *(f"parm {name} real count=0:4 default=--\n" for name in names),
        f"end-proc\n.title\n{title}\n.help\n{prose * help_lines}.level1\n",
        *(f".var {name}\nShort help of {name}\n" for name in names), ".level2\n",
        *(f".var {name}\n{name}\n{prose * help_lines}" for name in names)])


def run(settings: Settings) -> Table:
    times: dict[str, list[float]] = {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        procs = round(2000 * settings.scale)
        for number in range(procs):
            (folder / f"proc{number}.pdf").write_text(definition(f"Task {number}", 8, 15))
        (folder / "large.pdf").write_text(definition("A large form", 120, 12))
        form = os.environ.get("TAE_BENCH_PDF", "large")
        for _ in range(settings.runs):
            with opened([str(settings.tae), "tutor", form], folder) as (window, first):
                times.setdefault("form: first paint", []).append(first)
                times.setdefault("form: a key", []).extend(
                    window.press(key) for key in [DOWN] * 4 + [CTRL_F, b"l"])
            with opened([str(settings.tae), "menu"], folder) as (window, first):
                times.setdefault("menu: first paint", []).append(first)
                times.setdefault(f"search of {procs} procs: first key", []).append(
                    window.press(b"p"))
                times.setdefault(f"search of {procs} procs: later keys", []).extend(
                    window.press(bytes([key])) for key in b"roc19")
    rows = [[what, f"{statistics.median(waits) * 1000:.1f} ms", f"{max(waits) * 1000:.1f} ms"]
            for what, waits in times.items()]
    return Table(f"Screens: {settings.runs} runs at 80x24", ["wait", "median", "longest"], rows)
