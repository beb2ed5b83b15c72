"""Drive `tae` in a real terminal: a tmux server of the test's own, in a folder of its own."""
import os
import re
import shlex
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

import descendants

BIN = Path(os.environ.get("TAE_BIN", Path(__file__).parents[2] / "build/bin")).resolve()
PATIENCE_SECONDS = 20


def has_processes(session: int) -> bool:
    return any(process.session == session for process in descendants.snapshot())


class Terminal:
    """One command on one screen. When it ends, the screen says `[status N]`."""

    def __init__(self, command: list[str], home: Path, columns: int, rows: int) -> None:
        self._private = tempfile.TemporaryDirectory(prefix="tmux")
        self._env = {"PATH": f"{BIN}:{os.environ['PATH']}", "HOME": str(home), "LANG": "C.UTF-8",
                     "SHELL": "/bin/sh"}
        # The trap lets the shell outlive Ctrl-C, and cat keeps the last screen.
        script = f'trap : INT; {shlex.join(command)}; echo "[status $?]"; exec cat'
        self._tmux("new-session", "-d", "-x", str(columns), "-y", str(rows), "-c", str(home),
                   script)

    def close(self) -> None:
        """Waits for what ran there, which may write to its folder as it ends."""
        session = int(self._tmux("display-message", "-p", "#{pane_pid}"))
        self._tmux("kill-server")
        deadline = time.monotonic() + 2
        while has_processes(session) and time.monotonic() < deadline:
            time.sleep(0.01)
        self._private.cleanup()

    def type(self, text: str) -> None:
        # In hexadecimal, because tmux gives a final semicolon a meaning.
        self._tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))

    def press(self, *keys: str) -> None:
        """Keys as tmux names them: Enter, Tab, Up, C-c, F5."""
        self._tmux("send-keys", *keys)

    def enter(self, line: str) -> None:
        self.type(line + "\r")

    def resize(self, columns: int, rows: int) -> None:
        self._tmux("resize-window", "-x", str(columns), "-y", str(rows))

    def screen(self) -> str:
        """What shows now, without trailing blanks or empty rows at the bottom."""
        return self._tmux("capture-pane", "-p").rstrip("\n")

    def styled_screen(self) -> str:
        """The same, with the escape codes of its colours."""
        return self._tmux("capture-pane", "-p", "-e", "-N")

    def hang_up(self) -> None:
        self._tmux("respawn-pane", "-k", "cat")

    def wait_until(self, holds: Callable[[str], object], what: str) -> str:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not holds(screen := self.screen()):
            if time.monotonic() > deadline:
                raise AssertionError(f"The screen never showed {what}:\n{screen}")
            time.sleep(0.01)
        return screen

    def expect(self, pattern: str) -> str:
        """Wait for a regular expression, in which ^ and $ match at each row."""
        return self.wait_until(re.compile(pattern, re.M).search, repr(pattern))

    def expect_last(self, *rows: str) -> str:
        """Wait until the screen ends with exactly these rows."""
        return self.wait_until(lambda screen: tuple(screen.split("\n")[-len(rows):]) == rows,
                               f"{rows} last")

    def _tmux(self, *arguments: str) -> str:
        socket = str(Path(self._private.name, "socket"))
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", socket, *arguments],
                              env=self._env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              encoding="utf-8", check=True).stdout


class TerminalTest(unittest.TestCase):
    """Gives each test an empty folder, which is also its $HOME."""

    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="home")))

    def write(self, name: str, text: str) -> Path:
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def start(self, *command: str, columns: int = 80, rows: int = 24) -> Terminal:
        terminal = Terminal(list(command), self.home, columns, rows)
        self.addCleanup(terminal.close)
        return terminal
