"""The procs that the growth benchmark writes are ones that run."""
from growth_suite import CASES
from workspace import WorkspaceTest


class GrowthWorkloads(WorkspaceTest):
    def test_each_runs_to_its_end(self):
        for name, (_, write) in CASES.items():
            with self.subTest(name):
                write(self.folder, 8)
                self.assertRegex(self.call("tae", "-c", "main").stdout, r"\A\d+\n\Z")
