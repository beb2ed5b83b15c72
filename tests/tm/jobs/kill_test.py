"""Whatever is killed, and whenever, each accepted job is listed with a true state."""
import contextlib
import os
import random
import signal
import subprocess
import time

import descendants
from job_case import OVER, JobTest


def kill(pid, number=signal.SIGKILL):
    with contextlib.suppress(ProcessLookupError):
        os.kill(pid, number)


def is_tae(pid):
    with contextlib.suppress(OSError):
        return os.readlink(f"/proc/{pid}/exe").endswith("/tae")


class Kills(JobTest):
    def check_states(self, accepted):
        self.wait_until(descendants.all_ended)
        jobs = self.jobs()
        self.assertLessEqual(accepted, {job["id"] for job in jobs})
        finished = self.read("finished").split()
        self.assertEqual(len(finished), len(set(finished)))
        for job in jobs:
            self.assertIn(job["state"], OVER)
            self.assertEqual(job["name"], "shell", job["detail"])
            if job["state"] == "succeeded":
                self.assertTrue(any(f"echo {mark} " in job["command"] for mark in finished))

    def test_killed_submitters(self):
        chance = random.Random(1)
        accepted = set()
        for n in range(40):
            with subprocess.Popen(["tae", "submit", "shell", f"echo {n} >> finished"],
                                  cwd=self.folder, env=self.env, stdout=subprocess.PIPE) as submit:
                time.sleep(chance.uniform(0, 0.015))
                submit.kill()
                accepted.update(map(int, submit.stdout.read().split()))
        self.check_states(accepted)

    def test_killed_supervisors_and_monitors(self):
        chance = random.Random(2)
        accepted = set()
        for n in range(30):
            accepted.add(int(self.submit(f"sleep 0.03; echo {n} >> finished")))
            time.sleep(chance.uniform(0, 0.02))
            if victims := descendants.living():
                kill(chance.choice(victims))
        self.check_states(accepted)
        self.tae("jobs", "wait", self.submit("true"))

    def test_a_killed_supervisor_takes_its_job_along(self):
        job = self.submit("[ -e started ] || { touch started; sleep 100; }")
        self.wait_until((self.folder / "started").exists)
        for supervisor in descendants.children():
            kill(supervisor)
        self.wait_until(descendants.all_ended)
        self.assertIn("lost", self.refusal("jobs", "wait", job))
        self.tae("jobs", "retry", job)
        self.tae("jobs", "wait", job)

    def test_everything_killed_at_once_as_by_a_reboot(self):
        accepted = {int(self.submit("sleep 100")) for _ in range(5)}
        self.await_state("2", "running")
        while not descendants.all_ended():
            for victim in descendants.living():
                kill(victim)
        self.check_states(accepted)
        self.tae("jobs", "wait", self.submit("true"))

    def test_several_killed_at_once_lose_nothing_and_run_nothing_twice(self):
        chance = random.Random(3)
        # A second run beside the first finds the lock taken. The first's lock goes with it.
        script = "exec 9> lock.{0}; flock -w 2 9 || echo {0} >> twice; sleep {1}"
        for _ in range(6):
            self.write("pause", "100")
            jobs = [self.submit(script.format(n, "$(cat pause)")) for n in range(2)]
            self.await_state(jobs[-1], "running")
            time.sleep(chance.uniform(0, 0.05))
            ours = [pid for pid in descendants.living() if is_tae(pid)]
            victims = chance.sample(ours, chance.randint(2, len(ours)))
            for number in (signal.SIGSTOP, signal.SIGKILL):
                for victim in victims:
                    kill(victim, number)
            self.write("pause", "0")
            self.call("tae", "jobs", "cancel", *jobs, status=None)
            self.tae("jobs", "retry", *jobs)
            self.tae("jobs", "wait", *jobs)
        self.assertFalse((self.folder / "twice").exists())
        self.assertEqual([job["state"] for job in self.jobs()], ["succeeded"] * 12)
