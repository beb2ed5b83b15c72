"""Jobs that a real Slurm preempts."""
import json

from cluster import ClusterTest, until

WORK = """procedure
parm id integer default=0
body
ush echo &id >> ran; while test &id = 2 -a -e hold; do sleep 0.1; done
end-proc
"""
SPARE = ("--on=slurm", "--partition=spare", "--cpus=8")


class Preemption(ClusterTest):
    def setUp(self):
        super().setUp()
        (self.folder / "work.pdf").write_text(WORK)
        (self.folder / "hold").touch()
        (self.folder / "ran").touch()

    def ran(self):
        return (self.folder / "ran").read_text().split()

    def record(self):
        return json.loads(self.tae("jobs", "1", "--json"))[0]

    def preempt(self):
        until(lambda: "2" in self.ran())
        self.cluster.run("sbatch", "--cpus-per-task=8", "--output=/dev/null", "--wrap=true")

    def restart_at_once(self):
        """Slurm would keep a requeued job waiting for two minutes."""
        until(lambda: "Slurm: BeginTime" in self.record()["detail"])
        (self.folder / "hold").unlink()
        self.cluster.run("scontrol", "update", f"job={self.record()['cluster_id']}",
                         "StartTime=now")
        self.tae("jobs", "wait", "1")

    def test_a_preempted_job_is_lost_and_says_why(self):
        self.tae("submit", *SPARE, "work", "2")
        self.preempt()
        self.assertIn("lost: Slurm ended it: PREEMPTED", self.tae("jobs", "wait", "1", status=1))

    def test_requeue_starts_it_again(self):
        self.tae("submit", *SPARE, "--requeue", "work", "2")
        self.preempt()
        self.restart_at_once()
        self.assertEqual((self.ran(), self.record()["attempt"]), (["2", "2"], 2))

    def test_a_requeued_task_skips_the_rows_that_succeeded(self):
        (self.folder / "rows.csv").write_text("id\n1\n2\n3\n")
        self.tae("sweep", *SPARE, "--requeue", "--detach", "-j1", "work", "rows.csv")
        self.preempt()
        self.restart_at_once()
        self.assertEqual(self.ran(), ["1", "2", "2", "3"])
