"""Tests that run the real `tae` in a folder and a home of their own."""
import os
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

BIN = Path(os.environ.get("TAE_BIN", Path(__file__).parents[2] / "build/bin")).resolve()
PATIENCE_SECONDS = 60


class WorkspaceTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="tae")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.env = {"PATH": f"{BIN}:{os.environ['PATH']}", "HOME": str(self.folder),
                    "LANG": "C.UTF-8"}

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def read(self, name: str) -> str:
        """Empty if there is no such file."""
        try:
            return (self.folder / name).read_text(encoding="utf-8")
        except (FileNotFoundError, ProcessLookupError):  # The second, for a file of /proc.
            return ""

    def call(self, *command: str, status: int | None = 0,
             stdin: str = "") -> subprocess.CompletedProcess[str]:
        """Runs a command, which must end with `status` unless that is None."""
        done = subprocess.run(command, cwd=self.folder, env=self.env, input=stdin, text=True,
                              capture_output=True, timeout=PATIENCE_SECONDS)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done

    def tae(self, *words: str, stdin: str = "") -> str:
        """The output of a command that must succeed."""
        return self.call("tae", *words, stdin=stdin).stdout

    def refusal(self, *words: str) -> str:
        """The messages of a command that must fail."""
        return self.call("tae", *words, status=1).stderr

    def wait_until(self, holds: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not holds():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.01)
