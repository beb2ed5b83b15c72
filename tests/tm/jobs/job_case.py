"""What the tests of local jobs share."""
import json

import descendants
from workspace import WorkspaceTest

OVER = {"succeeded", "failed", "cancelled", "timed-out", "lost"}


class JobTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        descendants.adopt_orphans()
        self.env["TAE_SLOTS"] = "2"
        self.write("shell.pdf", "procedure\nparm text\nbody\nexec sh -c @text\nend-proc\n")
        self.addCleanup(self.end_jobs)

    def end_jobs(self):
        for job in self.jobs():
            if job["state"] not in OVER:
                self.call("tae", "jobs", "cancel", str(job["id"]), status=None)
        self.wait_until(descendants.all_ended)

    def submit(self, text, *flags):
        return self.tae("submit", *flags, "shell", f"text={text}").strip()

    def jobs(self):
        return json.loads(self.tae("jobs", "--json"))

    def record(self, job):
        return json.loads(self.tae("jobs", "list", job, "--json"))[0]

    def await_state(self, job, state):
        self.wait_until(lambda: self.record(job)["state"] == state)
