"""Batch jobs on this machine, with real processes."""
import os
import resource
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import descendants
from job_case import JobTest

UNTIL_TOLD = "while [ ! -e go ]; do sleep 0.02; done"


class LocalJobs(JobTest):
    def test_jobs_take_their_turns(self):
        self.env["TAE_SLOTS"] = "1"
        first = self.submit(UNTIL_TOLD)
        later = [self.submit(f"echo {n} >> order") for n in range(5)]
        self.await_state(first, "running")
        self.assertEqual({self.record(job)["state"] for job in later}, {"queued"})
        self.tae("jobs", "cancel", later.pop(2))
        self.write("go", "")
        self.tae("jobs", "wait", *later)
        self.assertEqual(self.read("order").split(), ["0", "1", "3", "4"])

    def test_a_job_follows_only_success(self):
        good, bad = self.submit(f"{UNTIL_TOLD}; echo a >> order"), self.submit("exit 3")
        follower = self.submit("echo b >> order", "--after", good)
        orphan = self.submit("echo c >> order", "--after", good, "--after", bad)
        self.write("go", "")
        self.tae("jobs", "wait", follower)
        self.assertIn(f"job {bad}", self.refusal("jobs", "wait", orphan))
        self.assertEqual(self.read("order"), "a\nb\n")
        self.assertIn("TAE-NOJOB", self.refusal("submit", "--after", "99", "shell", "true"))

    def test_the_word_list_may_be_left_out(self):
        first, second = self.submit("true"), self.submit("true")
        self.tae("jobs", "wait", first, second)
        self.assertEqual(self.tae("jobs", second), self.tae("jobs", "list", second))
        self.assertNotEqual(self.tae("jobs", second), self.tae("jobs"))

    def test_a_failure_is_explained_once(self):
        self.write("quits.pdf", "procedure\nbody\nreturn $sfi=-4\nend-proc\n")
        self.assertIn("$SFI=-4", self.refusal("jobs", "wait", self.tae("submit", "quits").strip()))
        self.assertRegex(self.tae("jobs", "log", "1"), r'ends: \$SFI=-4 \$SKEY=""\n$')

    def test_time_limit(self):
        job = self.submit("sleep 100", "--time", "1s")
        self.assertIn("timed-out", self.refusal("jobs", "wait", job))
        self.wait_until(descendants.all_ended)

    def test_retries_and_retry(self):
        job = self.submit("echo x >> tries; [ $(wc -l < tries) -ge 3 ]", "--retries", "1")
        self.refusal("jobs", "wait", job)
        self.assertEqual(self.read("tries"), "x\nx\n")
        self.tae("jobs", "retry", job)
        self.tae("jobs", "wait", job)
        self.assertEqual(self.record(job)["attempt"], 3)

    def test_cancel_ends_the_whole_tree_and_no_other(self):
        other = self.submit(UNTIL_TOLD)
        job = self.submit("(setsid sh -c 'trap \"\" TERM; echo $$ > fled; sleep 100' &); sleep 100")
        self.wait_until(lambda: self.read("fled"))
        self.tae("jobs", "cancel", job)
        self.assertEqual(self.record(job)["state"], "cancelled")
        self.assertNotIn(int(self.read("fled")), descendants.living())
        self.write("go", "")
        self.tae("jobs", "wait", other)

    def test_a_job_outlives_a_hang_up(self):
        script = f"tae submit shell 'text={UNTIL_TOLD}' > id; exec sleep 100"
        with subprocess.Popen(["sh", "-c", script], cwd=self.folder, env=self.env,
                              start_new_session=True) as login:
            self.wait_until(lambda: self.read("id"))
            self.await_state("1", "running")
            os.killpg(login.pid, signal.SIGHUP)
        self.write("go", "")
        self.tae("jobs", "wait", "1")

    def test_many_submitters_get_different_ids(self):
        with ThreadPoolExecutor(8) as pool:
            ids = list(pool.map(lambda n: self.submit(f"echo {n} >> ran"), range(24)))
        self.tae("jobs", "wait", *ids)
        self.assertEqual(sorted(map(int, ids)), list(range(1, 25)))
        self.assertEqual(sorted(map(int, self.read("ran").split())), list(range(24)))

    def test_a_disk_that_takes_no_more_leaves_no_job(self):
        def allow_little():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        done = subprocess.run(["tae", "submit", "shell", "touch ran"], cwd=self.folder,
                              env=self.env, text=True, capture_output=True,
                              preexec_fn=allow_little)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("File too large", done.stderr)
        self.assertEqual(self.jobs(), [])

    def test_a_damaged_record_hides_no_other(self):
        jobs = [self.submit("true"), self.submit("true")]
        self.tae("jobs", "wait", *jobs)
        self.write(".local/state/tae/jobs/1/job.json", '{"format": 1, "id"')
        self.assertEqual([job["state"] for job in self.jobs()], ["lost", "succeeded"])
        self.tae("jobs", "remove", "1")
        self.assertEqual(len(self.jobs()), 1)

    def test_only_the_owner_reads_the_store(self):
        self.submit("true")
        self.assertEqual((self.folder / ".local/state/tae/jobs").stat().st_mode & 0o077, 0)
