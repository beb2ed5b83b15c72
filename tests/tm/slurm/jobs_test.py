"""Batch jobs on a real Slurm."""
import json
import os
from typing import Any

from cluster import ClusterTest, until

HOST = """procedure
parm script type=(string,250)
body
exec sh -c "&script"
end-proc
"""
SAY = """procedure
parm text type=(string,250)
body
display text
end-proc
"""
UNTIL_GO = "until [ -e go ]; do sleep 0.1; done"


class SlurmJobs(ClusterTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "host.pdf").write_text(HOST)
        (self.folder / "say.pdf").write_text(SAY)

    def submit(self, script: str, *flags: str, on: str = "slurm") -> str:
        return self.tae("submit", "--on", on, *flags, "host", f"script={script}").strip()

    def record(self, job: str) -> Any:
        return json.loads(self.tae("jobs", "list", job, "--json"))[0]

    def in_slurm(self, job: str) -> str:
        return self.cluster.run("scontrol", "show", "job", self.record(job)["cluster_id"])

    def running(self, *flags: str) -> str:
        job = self.submit(f"touch started; {UNTIL_GO}", *flags)
        until((self.folder / "started").exists)
        return job

    def test_placement_is_passed_through(self) -> None:
        job = self.submit("true", "--partition=Long", "--cpus=2", "--memory=50M", "--time=90s")
        self.tae("jobs", "wait", job)
        for setting in "Partition=Long", "CPUs/Task=2", "MinMemoryNode=50M", "TimeLimit=00:02:00":
            self.assertIn(setting, self.in_slurm(job))

    def test_a_paused_job_is_resumed(self) -> None:
        (self.folder / "night.obs").write_text("program night\npause\nshow 6 * 7\nendprogram\n")
        job = self.tae("submit", "--on=slurm", "night").strip()
        until(lambda: self.record(job)["state"] == "paused")
        self.assertRegex(self.record(job)["detail"], r"night\.obs:2$")
        self.tae("jobs", "resume", job)
        self.tae("jobs", "wait", job)
        self.assertIn("\n42\n", self.tae("jobs", "log", job))

    def test_a_refusal_leaves_no_job(self) -> None:
        said = self.tae("submit", "--on=slurm", "--partition=absent", "say", "x", status=1)
        self.assertIn("invalid partition", said)
        self.assertEqual(self.tae("jobs", "--json").strip(), "[]")

    def test_a_queue_is_a_partition(self) -> None:
        self.environment["TAE_ON"] = "slurm"
        (self.folder / "send.pdf").write_text(
            'procedure\nbody\nsay |runtype=(batch,"Long")| "hello"\nend-proc\n')
        self.tae("run", "send")
        self.tae("jobs", "wait", "1")
        self.assertIn("Partition=Long", self.in_slurm("1"))

    def test_text_stays_text(self) -> None:
        for name in "it's %j $(touch x) `y`\n#SBATCH -H", "back\\slash %j":
            self.environment["TAE_JOBS"] = str(self.folder / name)
            self.tae("submit", "--on=slurm", "say", "$(touch x) 100%")
            self.assertIn("$(touch x) 100%", self.tae("jobs", "log", "-f", "1"))
            self.tae("jobs", "wait", "1")
        self.assertFalse((self.folder / "x").exists())

    def test_pending_reason_and_cancel(self) -> None:
        self.environment["SQUEUE_PARTITION"] = "main"
        job = self.submit("true", "--partition=closed")
        until(lambda: "Slurm: PartitionDown" in self.tae("jobs"))
        self.tae("jobs", "cancel", job)
        self.assertEqual(self.record(job)["state"], "cancelled")

    def test_the_users_settings_for_slurms_tools_change_no_outcome(self) -> None:
        self.environment |= {"SCANCEL_WCKEY": "other", "SQUEUE_STATES": "R", "SQUEUE_NAMES": "x",
                             "SLURM_EXIT_ERROR": "0", "SBATCH_INPUT": "absent",
                             "SBATCH_MEM_PER_CPU": "10M", "SLURM_JOB_NAME": "outer"}
        with self.subTest("cancel"):
            job = self.submit("true", "--partition=closed")
            self.tae("jobs", "cancel", job)
            self.assertEqual(self.record(job)["state"], "cancelled")
        with self.subTest("refusal"):
            self.tae("submit", "--on=slurm", "--partition=absent", "say", "x", status=1)
        with self.subTest("run"):
            self.tae("jobs", "wait", self.submit("test $SQUEUE_NAMES = x", "--memory=50M"))

    def test_cancel_and_retry(self) -> None:
        job = self.running()
        self.tae("jobs", "cancel", job)
        self.assertEqual(self.record(job)["state"], "cancelled")
        (self.folder / "go").touch()
        self.tae("jobs", "retry", job)
        self.tae("jobs", "wait", job)

    def test_followers_wait_without_an_allocation(self) -> None:
        followers = {}
        for on in "slurm", "local":
            for status in 0, 1:
                first = self.submit(f"{UNTIL_GO}; exit {status}", on=on)
                job = self.submit(f"touch {on}{status}", "--after", first)
                self.assertIn("JobState=PENDING", self.in_slurm(job))
                followers[job] = status
        (self.folder / "go").touch()
        until((self.folder / "local0").exists)  # Although nobody asks for its state.
        for job, status in followers.items():
            said = self.tae("jobs", "wait", job, status=status)
            self.assertEqual("it was to follow" in said, status == 1)
        late = self.submit("touch late", "--after", first)
        self.assertEqual(self.record(late)["skey"], "TAE-JOBAFTER")
        self.assertEqual(list(self.folder.glob("*1")), [])

    def test_a_killed_job_is_lost(self) -> None:
        job = self.running()
        self.cluster.run("scancel", "--batch", "--signal=STOP", self.record(job)["cluster_id"])
        self.cluster.run("scancel", "--batch", "--signal=KILL", self.record(job)["cluster_id"])
        self.tae("jobs", "wait", job, status=1)
        self.assertIn(self.record(job)["state"], ("lost", "cancelled"))

    def test_a_submission_that_times_out_runs_once(self) -> None:
        with self.cluster.paused():
            job = self.submit("echo ran >>runs")
            self.assertRegex(self.tae("jobs"), "queued.*Slurm does not answer")
        self.tae("jobs", "wait", job)
        token = self.record(job)["token"]
        self.assertEqual(len(self.cluster.run("squeue", "-htall", "-n", token).splitlines()), 1)
        self.assertEqual((self.folder / "runs").read_text(), "ran\n")

    def test_a_duplicate_does_nothing(self) -> None:
        job = self.running()
        self.environment["SLURM_JOB_NAME"] = self.record(job)["token"]
        self.tae("jobs", "supervise", job, status=1)
        (self.folder / "go").touch()
        self.tae("jobs", "wait", job)
        self.assertEqual(self.record(job)["attempt"], 1)

    def test_slurms_own_time_limit(self) -> None:
        job = self.running()
        self.cluster.run("scontrol", "update", "job", self.record(job)["cluster_id"],
                         "EndTime=now+1")
        self.assertIn("timed-out", self.tae("jobs", "wait", job, status=1))

    def test_records_that_nobody_looks_after(self) -> None:
        job = self.submit("true", on="local")
        self.tae("jobs", "wait", job)
        record = self.record(job) | {"state": "running"}
        path = self.folder / "jobs" / job / "job.json"
        path.write_text(json.dumps(record | {"on": "slurm", "token": "tae-0", "cluster_id": "999"}))
        self.assertEqual(self.record(job)["state"], "lost")
        path.write_text(json.dumps(record | {"host": "elsewhere"}))
        self.assertRegex(self.tae("jobs"), "running.*no sign from elsewhere")
        path.with_name("cancel").touch()
        os.utime(path.with_name("cancel"), (0, 0))
        self.assertEqual(self.record(job)["state"], "lost")
