"""What the tests of local jobs share."""
import json
import os
from pathlib import Path

from workspace import WorkspaceTest

OVER = {"succeeded", "failed", "cancelled", "timed-out", "lost"}


class JobTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.env["TAE_SLOTS"] = "2"
        self.write("shell.pdf", "procedure\nparm text\nbody\nexec sh -c @text\nend-proc\n")
        self.addCleanup(self.end_jobs)

    def end_jobs(self):
        for job in self.jobs():
            if job["state"] not in OVER:
                self.call("tae", "jobs", "cancel", str(job["id"]), status=None)
        self.wait_until(lambda: not self.processes())

    def submit(self, text, *flags):
        return self.tae("submit", *flags, "shell", f"text={text}").strip()

    def jobs(self):
        return json.loads(self.tae("jobs", "--json"))

    def record(self, job):
        return json.loads(self.tae("jobs", "list", job, "--json"))[0]

    def await_state(self, job, state):
        self.wait_until(lambda: self.record(job)["state"] == state)

    def processes(self):
        """Those that this test started, however far down: each has its HOME. By id, with the id
        of its parent."""
        mark = f"HOME={self.folder}".encode()
        found = {}
        for name in filter(str.isdigit, os.listdir("/proc")):
            try:
                if mark in Path("/proc", name, "environ").read_bytes().split(b"\0"):
                    status = Path("/proc", name, "stat").read_text()
                    found[int(name)] = int(status.rpartition(")")[2].split()[1])
            except OSError:
                continue
        return found

    def supervisors(self):
        found = self.processes()
        return [pid for pid, parent in found.items() if parent not in found]
