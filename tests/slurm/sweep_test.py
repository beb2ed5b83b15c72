"""Sweeps as job arrays on a real Slurm."""
import json
import shutil
from unittest import mock

from cluster import ClusterTest, until

MARK = """procedure
parm id integer
parm twice name
body
ush echo &id >> ran; while test -e hold; do sleep 0.1; done
ush if test -e broken.&id; then exit 1; fi
let twice = 2 * id
end-proc
"""


class SlurmSweeps(ClusterTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "mark.pdf").write_text(MARK)
        (self.folder / "rows.csv").write_text("id\n1\n2\n3\n4\n5\n")

    def sweep(self, *flags: str, status: int = 0) -> str:
        return self.tae("sweep", "--on=slurm", "-j2", "--output=out.csv", *flags, "mark",
                        "rows.csv", status=status)

    def test_tasks_share_the_rows_and_resume_runs_the_rest(self) -> None:
        (self.folder / "broken.4").touch()
        self.assertIn("4 of 5 rows succeeded, 1 failed", self.sweep("--time=20s", status=1))
        self.assertEqual(len(list(self.folder.glob("*.sweep/journal/*"))), 2)
        (self.folder / "broken.4").unlink()
        self.sweep("--resume")
        self.assertEqual(sorted((self.folder / "ran").read_text().split()), list("123445"))
        self.assertIn("\n4,8,succeeded,", (self.folder / "out.csv").read_text())

    def test_cancelling_ends_the_array(self) -> None:
        (self.folder / "hold").touch()
        job = self.sweep("--detach").strip()
        until((self.folder / "ran").exists)
        self.tae("jobs", "cancel", job)
        until(lambda: not self.cluster.run("squeue", "--noheader"))
        self.assertIn("5 not run", self.tae("jobs"))

    def rows_run_by_a_distant_task(self, *files: str) -> list[str]:
        """Its store is a copy, which has these files too, and none of the submitter's locks."""
        job = self.sweep("--detach", "--partition=closed").strip()
        until(lambda: self.cluster.run("squeue", "--noheader"))
        self.addCleanup(self.tae, "jobs", "cancel", job)
        view = self.folder / "view"
        shutil.copytree(self.folder / "jobs", view, ignore=shutil.ignore_patterns(".tae-*"))
        record = view / job / "job.json"
        record.write_text(json.dumps(json.loads(record.read_text()) | {"host": "elsewhere"}))
        for name in files:
            (view / job / name).touch()
        with mock.patch.dict(self.environment, TAE_JOBS=str(view), SLURM_ARRAY_TASK_ID="0"):
            self.tae("jobs", "share", job, "1", "2")
        return (self.folder / "ran").read_text().split()

    def test_a_node_that_cannot_see_the_submitters_lock_runs_its_rows(self) -> None:
        self.assertEqual(self.rows_run_by_a_distant_task(), ["1", "3", "5"])

    def test_a_row_that_ends_badly_after_a_cancel_has_not_failed(self) -> None:
        (self.folder / "broken.1").touch()
        self.assertEqual(self.rows_run_by_a_distant_task("cancel"), ["1"])
        for journal in self.folder.glob("*.sweep/journal/*"):
            self.assertNotIn("failed", journal.read_text())

    def test_a_refusal_is_shown(self) -> None:
        self.assertIn("TAE-SLURM", self.sweep("--partition=absent", status=1))
