"""Sweeps with real processes, some of which are killed."""
import collections
import contextlib
import csv
import json
import os
import pty
import random
import signal
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

import descendants

TAE = f"{os.environ['TAE_BIN']}/tae"
SHELL = """procedure
parm script type=(string,250)
body
exec sh -c @script
end-proc
"""
COUNT = """procedure
parm word
parm seen name
refgbl $ir
body
let seen = $count($ir)
let $ir = (1,2)
write "&word"
end-proc
"""


def until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 20
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("it did not become so")
        time.sleep(0.01)


class Sweeps(unittest.TestCase):
    def setUp(self) -> None:
        descendants.adopt_orphans()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.environment = os.environ | {"XDG_STATE_HOME": f"{self.folder}/state", "TAE_ON": "",
                                         "TAE_JOBS": f"{self.folder}/jobs"}
        (self.folder / "shell.pdf").write_text(SHELL)
        (self.folder / "count.pdf").write_text(COUNT)

    def table(self, *cells: str, column: str = "script") -> None:
        with open(self.folder / "rows.csv", "w", newline="") as file:
            csv.writer(file).writerows([cell] for cell in (column, *cells))

    def tae(self, *arguments: str, status: int = 0) -> str:
        done = subprocess.run([TAE, *arguments], cwd=self.folder, env=self.environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def sweep(self, *flags: str, status: int = 0, proc: str = "shell") -> str:
        return self.tae("sweep", "-o", "out.csv", *flags, proc, "rows.csv", status=status)

    def start(self, *flags: str, errors: int = subprocess.DEVNULL) -> subprocess.Popen[bytes]:
        sweep = subprocess.Popen([TAE, "sweep", "-o", "out.csv", *flags, "shell", "rows.csv"],
                                 cwd=self.folder, env=self.environment, stderr=errors)
        self.addCleanup(sweep.wait)
        self.addCleanup(sweep.kill)
        return sweep

    def results(self, column: str) -> list[str]:
        with open(self.folder / "out.csv", encoding="utf-8-sig", newline="") as file:
            return [row[column] for row in csv.DictReader(file)]

    def ran(self) -> list[str]:
        path = self.folder / "ran"
        return path.read_text().split() if path.exists() else []

    def states(self) -> list[str]:
        return [job["state"] for job in json.loads(self.tae("jobs", "--json"))]

    def test_rows_share_neither_globals_nor_output(self) -> None:
        self.table("one", "=2", column="word")
        self.sweep("-j1", proc="count")
        self.assertEqual(self.results("seen"), ["0", "0"])
        self.assertEqual(self.results("word"), ["one", "'=2"])
        self.assertEqual([(self.folder / log).read_text() for log in self.results("log")],
                         ["one\n", "=2\n"])

    def test_a_row_that_crashes_or_overruns_fails_alone(self) -> None:
        self.table("kill -9 $PPID", "true", "sleep 60", "false", "true")
        self.sweep("-j1", "--time=1s", status=1)
        self.assertEqual(self.results("status"),
                         ["failed", "succeeded", "timed-out", "failed", "succeeded"])
        self.assertIn("2 of 5 rows succeeded, 3 failed", self.tae("jobs"))
        until(descendants.all_ended)

    def test_retries_are_for_each_row(self) -> None:
        self.table("echo a >> ran; false", "echo b >> ran")
        self.sweep("-j1", "--retries=2", status=1)
        self.assertEqual(self.ran(), list("aaab"))

    def test_resume_follows_rows_that_were_moved_added_or_repeated(self) -> None:
        a, b, c = (f"echo {word} >> ran" for word in "abc")
        self.table(a, b)
        self.sweep("-j1")
        self.table(c, b, a, a)
        self.sweep("-j1", "--resume")
        self.assertEqual(self.ran(), list("abca"))
        self.sweep("-j1")
        self.assertEqual(self.ran(), list("abcacbaa"))

    def test_a_torn_line_loses_only_its_row(self) -> None:
        self.table("echo a >> ran", "echo b >> ran")
        self.sweep("-j1")
        [journal] = self.folder.glob("*.sweep/journal/*")
        journal.write_bytes(journal.read_bytes()[:-3])
        self.sweep("--resume")
        self.assertEqual(self.ran(), list("abb"))

    def test_it_is_a_job_and_runs_only_once(self) -> None:
        self.table("echo a >> ran", "echo b >> ran; test -e go || sleep 60")
        job = self.sweep("-j1", "--detach").strip()
        until(lambda: "1 of 2 rows" in self.tae("jobs"))
        self.assertIn("TAE-SWEEPBUSY", self.sweep(status=1))
        self.tae("jobs", "cancel", job)
        self.assertEqual(self.states(), ["cancelled"])
        self.assertEqual(self.results("status"), ["succeeded", "not run"])
        (self.folder / "go").touch()
        self.tae("jobs", "retry", job)
        self.tae("jobs", "wait", job)
        self.assertEqual(self.ran(), list("abb"))
        self.assertIn("2 of 2 rows succeeded", self.tae("jobs", "log", job))
        self.tae("jobs", "remove", job)

    def test_a_terminal_shows_progress_until_ctrl_c(self) -> None:
        self.table("true", "sleep 60")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        sweep = self.start("-j1", errors=terminal)
        os.close(terminal)
        shown = b""
        while b"1 of 2 rows, about" not in shown:
            shown += os.read(screen, 1000)
        sweep.send_signal(signal.SIGINT)
        self.assertEqual(sweep.wait(), 1)
        self.assertEqual(self.results("status"), ["succeeded", "not run"])
        until(descendants.all_ended)

    def test_kills_at_random_moments_lose_and_repeat_no_finished_row(self) -> None:
        chance = random.Random(4)
        rows, workers, kills = 300, 2, 10
        self.table(*(f"echo {row} >> ran; sleep 0.02" for row in range(rows)))
        for _ in range(kills):
            sweep = self.start(f"-j{workers}", "--resume")
            time.sleep(chance.uniform(0, 0.3))
            ours = descendants.living("tae")
            for victim in chance.sample(ours, chance.randint(0, len(ours))):
                with contextlib.suppress(ProcessLookupError):
                    os.kill(victim, signal.SIGKILL)
            sweep.kill()
            sweep.wait()
            until(descendants.all_ended)
            self.assertFalse({"running", "queued"} & set(self.states()))
        self.sweep("-j8", "--resume")
        self.assertEqual(self.results("status"), ["succeeded"] * rows)
        counts = collections.Counter(self.ran())
        self.assertEqual(len(counts), rows)
        # Only a row in progress is run again; a killed worker's successor may start one more.
        self.assertLessEqual(counts.total(), rows + 2 * workers * kills)
