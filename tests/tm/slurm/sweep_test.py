"""Sweeps as job arrays on a real Slurm."""
import json
import os
import subprocess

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

    def ran(self) -> list[str]:
        path = self.folder / "ran"
        return sorted(path.read_text().split()) if path.exists() else []

    def states(self) -> list[str]:
        return [job["state"] for job in json.loads(self.tae("jobs", "--json"))]

    def kill_the_submitter_of_two_running_rows(self) -> None:
        (self.folder / "hold").touch()
        with subprocess.Popen(
                [f"{os.environ['TAE_BIN']}/tae", "sweep", "--on=slurm", "-j2", "mark", "rows.csv"],
                cwd=self.folder, env=self.environment) as submitter:
            until(lambda: len(self.ran()) == 2)
            submitter.kill()

    def test_the_last_task_writes_the_results_of_a_killed_submitter(self) -> None:
        self.kill_the_submitter_of_two_running_rows()
        (self.folder / "hold").unlink()
        results = self.folder / "rows.csv.mark.sweep/results.csv"
        until(results.exists)
        self.assertEqual(results.read_text().count("succeeded"), 5)
        self.tae("jobs", "wait", "1")

    def test_resuming_beside_a_live_array_runs_no_row_twice(self) -> None:
        self.kill_the_submitter_of_two_running_rows()
        self.assertIn("TAE-SWEEPBUSY", self.sweep(status=1))
        job = self.sweep("--resume", "--detach").strip()
        until(lambda: len(self.ran()) == 4)
        (self.folder / "hold").unlink()
        self.tae("jobs", "wait", job)
        self.assertEqual(self.ran(), list("12345"))
        self.assertEqual((self.folder / "out.csv").read_text().count("succeeded"), 5)

    def test_cancelling_a_resumed_sweep_ends_both_arrays(self) -> None:
        self.kill_the_submitter_of_two_running_rows()
        self.tae("jobs", "cancel", self.sweep("--resume", "--detach").strip())
        until(lambda: not self.cluster.run("squeue", "--noheader"))
        self.assertEqual(self.states(), ["cancelled", "cancelled"])
        self.assertIn("5 not run", self.tae("jobs", "2"))

    def test_retry_runs_the_rows_that_failed(self) -> None:
        (self.folder / "broken.2").touch()
        self.assertIn("row 3 failed", self.sweep(status=1))
        (self.folder / "broken.2").unlink()
        self.tae("jobs", "retry", "1")
        self.tae("jobs", "wait", "1")
        self.assertEqual(self.ran(), list("122345"))

    def test_time_is_cut_to_the_partitions_and_that_is_said(self) -> None:
        said = self.sweep("--partition=brief", "--time=1h")
        self.assertIn("the partition allows 2", said)
        self.assertIn("5 of 5 rows succeeded", said)

    def test_the_listing_has_slurms_id_and_reason(self) -> None:
        job = self.sweep("--detach", "--partition=closed").strip()
        self.addCleanup(self.tae, "jobs", "cancel", job)
        until(lambda: "Slurm: PartitionDown" in self.tae("jobs"))
        self.assertRegex(self.tae("jobs"), r"queued .*\[Slurm \d+\]")

    def test_a_refusal_is_shown(self) -> None:
        self.assertIn("TAE-SLURM", self.sweep("--partition=absent", status=1))
