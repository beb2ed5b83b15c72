"""Reuse when things go wrong, and what it says."""
import os
import random
import signal
import subprocess
import unittest

import descendants
from workspace import WorkspaceTest


class MishapsTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.env["TAE_REUSE"] = "explain"
        self.records = self.folder / ".local/state/tae/reuse"
        self.write("a", "1\n")

    def main(self, body):
        self.write("main.pdf", f"procedure\nbody\n{body}\nend-proc\n")

    def notes(self):
        return self.call("tae", "run", "main").stderr

    def start(self):
        monitor = self.enterContext(subprocess.Popen(
            ["tae", "run", "main"], cwd=self.folder, env=self.env, stdin=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL, start_new_session=True))
        self.addCleanup(self.write, "go", "")
        self.wait_until(lambda: self.read("out"))
        return monitor

    def test_a_damaged_record_costs_a_run(self):
        self.main("ush cat a")
        choose = random.Random(1)
        self.notes()
        for damage in (lambda b: b[:choose.randrange(len(b))], lambda b: b.replace(b"1", b"2"),
                       lambda b: choose.randbytes(99), lambda b: b""):
            for record in (self.records / "steps").iterdir():
                record.write_bytes(damage(record.read_bytes()))
            done = self.call("tae", "run", "main")
            self.assertEqual(done.stdout, "1\n")
            self.assertIn("1 step ran", done.stderr)
            self.assertIn("0 steps ran", self.notes())

    def test_records_that_cannot_be_written_cost_a_run(self):
        self.main("ush cat a")
        self.write(str(self.records), "in the way")
        self.assertIn("1 step ran", self.notes())
        self.assertIn("1 step ran", self.notes())

    def test_records_are_private_and_can_be_pruned(self):
        self.env["SECRET"] = "swordfish"
        self.main("ush cat a")
        self.notes()
        for record in (self.records / "steps").iterdir():
            self.assertNotIn(b"swordfish", record.read_bytes())
            self.assertEqual(record.stat().st_mode & 0o077, 0)
        self.tae("history", "prune", "--all")
        self.assertIn("1 step ran", self.notes())

    def test_an_input_that_changes_meanwhile_is_read_again(self):
        self.main("ush cat a >out; until [ -e go ]; do sleep 0.01; done")
        monitor = self.start()
        self.write("a", "2\n")
        self.write("go", "")
        self.assertEqual(monitor.wait(), 0)
        self.assertIn("changed while it ran", self.notes())
        self.assertEqual(self.read("out"), "2\n")

    def test_a_killed_step_runs_again(self):
        self.main("ush cat a >out; until [ -e go ]; do sleep 0.01; done; echo end >>out")
        descendants.adopt_orphans()
        for number in (signal.SIGKILL, signal.SIGINT):
            monitor = self.start()
            os.killpg(monitor.pid, number)
            monitor.wait()
            self.wait_until(descendants.all_ended)
            (self.folder / "out").unlink()
        self.write("go", "")
        self.notes()
        self.assertEqual(self.read("out"), "1\nend\n")

    def test_a_process_left_behind_goes_on(self):
        self.main("ush (until [ -e go ]; do sleep 0.01; done; cat a >late) && echo x >out")
        self.assertEqual(self.start().wait(), 0)
        self.write("go", "")
        self.wait_until(lambda: self.read("late"))
        self.assertIn("left a process behind", self.notes())

    def test_a_monitor_within_a_step_says_that_it_cannot_trace(self):
        self.write("sub.pdf", "procedure\nbody\nush cat a\nush cat a\nend-proc\n")
        self.main("exec tae run sub")
        self.assertEqual(self.notes().count("cannot be traced"), 1)
        self.write("a", "2\n")
        self.assertEqual(self.tae("run", "main"), "2\n2\n")

    def test_it_explains(self):
        self.main("ush cat a >out")
        self.notes()
        self.write("a", "2\n")
        self.assertIn("runs, since a has changed", self.notes())
        (self.folder / "out").unlink()
        self.assertIn("its output out is gone", self.notes())

    def test_a_new_file_beside_a_python_script_is_no_change(self):
        self.write("tool.py", "import json\nopen('out', 'w').write(open('a').read())\n")
        self.main("exec python3 tool.py")
        self.notes()
        self.write("other.dat", "")
        self.assertIn("0 steps ran", self.notes())

    def test_the_script_of_why_makes_the_file_again(self):
        self.main("ush tr 1 2 <a >b\nexec cp b c")
        self.notes()
        script = self.tae("why", "--script", "c")
        self.call("rm", "b", "c")
        self.call("sh", "-c", script)
        self.assertEqual(self.read("c"), "2\n")


if __name__ == "__main__":
    unittest.main()
