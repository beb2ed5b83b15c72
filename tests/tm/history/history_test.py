"""The history of runs, through real monitors."""
import json
import os
import random
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

BIN = Path(os.environ.get("TAE_BIN", Path(__file__).parents[3] / "build/bin")).resolve()

SAY = """procedure
parm text string count=1:3
parm n integer default=3
body
display text
end-proc
"""


class HistoryTest(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="My home-")))
        self.env = {"HOME": str(self.home), "PATH": f"{BIN}:{os.environ['PATH']}"}
        self.log = self.home / ".local/state/tae/runs/log"
        (self.home / "say.pdf").write_text(SAY)

    def add(self, name, body):
        (self.home / name).parent.mkdir(exist_ok=True)
        (self.home / name).write_text(f"procedure\nbody\n{body}\nend-proc\n")

    def call(self, *command, cwd=None, status=0, stdin=""):
        done = subprocess.run(command, cwd=cwd or self.home, env=self.env, input=stdin,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def tae(self, *words, **options):
        return self.call("tae", *words, **options).stdout

    def runs(self, key, *words):
        return [run[key] for run in json.loads(self.tae("history", "--json", *words))]

    def test_records_each_top_level_run_and_nothing_else(self):
        self.add("outer.pdf", "say inner\nreturn $sfi=-1 $skey=MY-KEY")
        self.add("ulogon.pdf", "say logon")
        self.tae("allow")
        self.tae("run", "say", "a")
        self.tae("run", "--dry-run", "say", "dry")
        self.tae("-c", "outer", status=1)
        self.tae(stdin="say b n=4\n")
        self.tae("jobs", "wait", self.tae("submit", "say", "c").strip())
        self.assertEqual(self.runs("values"), [
            {"text": '"a"', "n": "3"}, {}, {"text": '"b"', "n": "4"}, {"text": '"c"', "n": "3"}])
        self.assertEqual(self.runs("job"), [None, None, None, 1])
        self.assertEqual(self.runs("skey", "failed"), ["MY-KEY"])
        self.assertEqual(self.runs("number", "SAY", "n=4"), [3])

    def test_show_and_rerun_keep_values_as_text(self):
        chance = random.Random(4)
        pieces = [*"ab \t\n\x1b\\'\"&$`;,(|@!é", "--", "$(touch x)"]
        for _ in range(20):
            words = ["text=" + "".join(chance.choices(pieces, k=3)).replace(",", "", 2)
                     for _ in range(chance.randint(1, 2))]
            first = self.tae("run", "say", *words)
            shown = self.tae("history", "show")
            self.assertNotIn("\x1b", shown + self.tae("history"))
            self.assertEqual(self.call("sh", "-c", shown, cwd="/").stdout, first, shown)
            self.assertEqual(self.tae("history", "rerun", cwd="/"), first, shown)

    def test_rerun_keeps_the_library_and_warns_of_a_change(self):
        self.add("lib/inner.pdf", 'write "inner"')
        self.add("outer.pdf", "inner")
        self.tae(stdin="setlib lib\nouter\n")
        again = self.call("tae", "history", "rerun", "1", cwd="/")
        self.assertEqual((again.stdout, again.stderr), ("inner\n", ""))
        self.add("outer.pdf", "inner\ninner")
        self.assertIn("has changed since run 1", self.call("tae", "history", "rerun", "1").stderr)
        self.tae("history", "rerun", "9", status=1)

    def test_a_killed_run_is_lost_and_a_live_one_is_not_pruned(self):
        self.add("nap.pdf", "ush echo up; read line")
        with subprocess.Popen(["tae", "run", "nap"], cwd=self.home, env=self.env,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as monitor:
            assert monitor.stdout
            monitor.stdout.readline()
            self.tae("history", "prune", "--all")
            self.assertEqual(self.runs("state"), ["running"])
            monitor.send_signal(signal.SIGKILL)
            monitor.wait()
            self.assertEqual(self.runs("state"), ["lost"])

    def test_a_log_cut_anywhere_stays_readable(self):
        self.tae("run", "say", "a")
        sound = self.log.stat().st_size
        self.tae("run", "say", "b" * 100)
        whole = self.log.read_bytes()
        for size in random.Random(4).sample(range(sound, len(whole)), 15):
            self.log.write_bytes(whole[:size])
            self.tae("run", "say", "c")
            self.assertIn(list(zip(self.runs("number"), self.runs("state"))), [
                [(1, "succeeded"), (2, "succeeded")],
                [(1, "succeeded"), (2, "lost"), (3, "succeeded")]])

    def test_many_monitors_share_it_while_it_is_pruned(self):
        self.call("sh", "-c", "for i in 1 2 3 4; do yes say a | head -25 | tae & "
                  "tae history prune --days 1 & done; wait")
        self.assertEqual(self.runs("number", "succeeded"), list(range(1, 101)))

    def test_pruning_keeps_numbers_and_privacy(self):
        self.tae(stdin="say a\nsay b\nsay c\n")
        self.tae("history", "prune", status=2)
        self.assertEqual(self.tae("history", "prune", "--keep", "1"), "Removed 2 runs.\n")
        self.assertEqual(self.runs("number"), [3])
        self.tae("history", "prune", "--days", "0")
        self.tae("run", "say", "d")
        self.assertEqual(self.runs("number"), [4])
        self.assertEqual([path.stat().st_mode & 0o777 for path in (self.log, self.log.parent)],
                         [0o600, 0o700])

    def test_a_run_needs_no_history(self):
        self.env["TAE_HISTORY"] = "off"
        expected = self.tae("run", "say", "a")
        self.assertFalse(self.log.parent.exists())
        del self.env["TAE_HISTORY"]
        full = self.call("sh", "-c", "trap '' XFSZ; ulimit -f 0; tae run say a")
        self.assertEqual(full.stdout, expected)
        self.env["XDG_STATE_HOME"] = str(self.home / "say.pdf")
        self.assertEqual(self.tae("run", "say", "a"), expected)

    def test_a_later_format_is_left_alone(self):
        self.log.parent.mkdir(parents=True)
        self.log.write_text("tae-run-2\tnew\n")
        self.tae("run", "say", "a")
        self.assertIn("tae-run-2", self.call("tae", "history", status=1).stderr)
        self.assertEqual(self.log.read_text(), "tae-run-2\tnew\n")
