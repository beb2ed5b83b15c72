"""What a parent may hand down: odd descriptors, signal settings and folders."""
import fcntl
import os
import shutil
import signal
import subprocess

from workspace import BIN, PATIENCE_SECONDS, WorkspaceTest

SHELL = "procedure\nparm text\nbody\nexec sh -c @text\nend-proc\n"
UNTIL_GO = "until [ -e go ]; do sleep 0.05; done"


class Inheritance(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.write("shell.pdf", SHELL)

    def start(self, *command, **options):
        process = subprocess.Popen(command, cwd=self.folder, env=self.env, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def await_rest(self, process):
        """Until it waits for something, or has ended."""
        def state():
            with open(f"/proc/{process.pid}/stat") as status:
                return status.read().rpartition(")")[2].split()[0]
        self.wait_until(lambda: state() in "SZ")

    def test_output_waits_for_room_in_a_nonblocking_pipe(self):
        self.write("many.pdf", "procedure\nbody\n" + 'write "0123456789"\n' * 2000 + "end-proc\n")
        ours, theirs = os.pipe2(os.O_NONBLOCK)
        fcntl.fcntl(theirs, fcntl.F_SETPIPE_SZ, 4096)
        os.set_blocking(ours, True)
        process = self.start("tae", "run", "many", stdout=theirs)
        os.close(theirs)
        self.await_rest(process)
        with open(ours) as output:
            self.assertEqual(output.read().count("0123456789\n"), 2000)

    def test_input_is_awaited_on_a_nonblocking_pipe(self):
        theirs, ours = os.pipe2(os.O_NONBLOCK)
        self.addCleanup(os.close, theirs)
        process = self.start("tae", stdin=theirs, stdout=subprocess.PIPE)
        self.await_rest(process)
        os.write(ours, b'write "late"\n')
        os.close(ours)
        self.assertEqual(process.stdout.read(), b"late\n")

    def test_no_file_takes_the_place_of_a_closed_stream(self):
        self.write("say.pdf", 'procedure\nbody\nwrite "secret"\nush true\nend-proc\n')
        self.assertIn("TAE-WRTERR", self.call("sh", "-c", "tae run say >&-", status=1).stderr)
        self.assertEqual(self.read(".local/state/tae/runs/locks"), "")
        self.assertIn("standard input", self.call("sh", "-c", "tae <&-", status=1).stderr)

    def test_a_job_keeps_its_lock_when_input_is_closed(self):
        self.addCleanup(self.write, "go", "")
        self.call("sh", "-c", f"tae submit shell 'text=touch began; {UNTIL_GO}' <&- 2>&-")
        self.wait_until((self.folder / "began").exists)
        self.assertIn("running", self.tae("jobs"))
        self.write("go", "")
        self.tae("jobs", "wait", "1")

    def test_a_job_keeps_no_pipe_of_its_submitter_open(self):
        ours, theirs = os.pipe2(os.O_NONBLOCK)
        self.addCleanup(os.close, ours)
        self.addCleanup(self.tae, "jobs", "wait", "1")
        self.addCleanup(self.write, "go", "")
        self.start("tae", "submit", "shell", f"text={UNTIL_GO}", pass_fds=[theirs],
                   stdout=subprocess.DEVNULL).wait()
        os.close(theirs)
        self.assertEqual(os.read(ours, 1), b"")

    def test_an_interrupt_that_the_parent_blocked_still_cancels_a_sweep(self):
        def block():
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        self.write("rows.csv", f"text\ntouch began; {UNTIL_GO}\n")
        self.addCleanup(self.write, "go", "")
        process = self.start("tae", "sweep", "shell", "rows.csv", preexec_fn=block,
                             stderr=subprocess.DEVNULL)
        self.wait_until((self.folder / "began").exists)
        process.send_signal(signal.SIGINT)
        self.assertNotEqual(process.wait(PATIENCE_SECONDS / 6), 0)
        self.assertIn("cancelled", self.tae("jobs"))

    def test_a_monitor_submits_after_its_program_was_upgraded(self):
        (self.folder / "bin").mkdir()
        shutil.copy(BIN / "tae", self.folder / "bin")
        (self.folder / "new").symlink_to(BIN / "tae")
        self.call("bin/tae", stdin='ush mv new bin/tae\nshell |runtype=batch| "true"\n')
        self.tae("jobs", "wait", "1")

    def test_a_job_runs_in_a_folder_whose_name_is_not_utf8(self):
        folder = self.folder / os.fsdecode(b"caf\xe9")
        folder.mkdir()
        shutil.copy(self.folder / "shell.pdf", folder)
        self.call("sh", "-c", "cd caf* && tae submit shell 'text=touch ran'")
        self.tae("jobs", "wait", "1")
        self.assertTrue((folder / "ran").exists())

    def test_a_relative_state_folder_is_ignored(self):
        self.env["XDG_STATE_HOME"] = "state"
        self.tae("run", "shell", "true")
        self.assertTrue((self.folder / ".local/state/tae/runs").exists())
        self.assertFalse((self.folder / "state").exists())

    def test_too_long_a_command_names_the_limit(self):
        said = self.call("tae", stdin="exec echo " + "x" * 140_000, status=1).stderr
        self.assertIn("128 KiB", said)
