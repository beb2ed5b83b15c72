"""Observing programs in the monitor: as procs, as jobs, and at a terminal."""
import json

from terminal import TerminalTest
from workspace import WorkspaceTest

TWO_PAUSES = """program night
  show 1
  pause
  show 2
  pause
  show 3
endprogram
"""
WAITS_A_DAY = "program night\n  pause until (elapsed > 24h)\n  show 7\nendprogram\n"
SHOWS_CLOCK = "program night\n  show utdate, utc\nendprogram\n"
BAD_DATES = "program night\n  date d\n  d = 1985 feb 29\n  d = 1985 apr 31\nendprogram\n"
ENDLESS = """program night
  int n
  n = 0
  show 41 + 1
  while (n = 0)
    n = 0
  endwhile
endprogram
"""
START = "1985-10-30T02:00:00"
AT_START = "1985 Oct 30 02h00m00.000s\n"


class ProcTest(WorkspaceTest):
    def test_the_clock_flags_go_anywhere_and_are_parameters(self):
        self.write("night.obs", SHOWS_CLOCK)
        flags = ("--clock", "sim", "--start", START)
        self.assertEqual(self.tae("run", *flags, "night.obs"), AT_START)
        self.assertEqual(self.tae("run", "night", *flags), AT_START)
        self.assertEqual(self.tae("-c", f'night clock=sim start="{START}"'), AT_START)

    def test_a_proc_without_a_clock_refuses_the_flags(self):
        self.write("plain.pdf", "procedure\nparm clockwise default=no\nbody\nend-proc\n")
        for command in ("run", "submit"):
            done = self.call("tae", command, "plain", "--clock", "sim", status=2)
            self.assertIn("plain has no parameter CLOCK", done.stderr)

    def test_faults_start_their_lines_and_are_all_that_is_said(self):
        self.write("night.obs", BAD_DATES)
        self.assertRegex(self.refusal("run", "night.obs"), r"\A(night\.obs:[34]:\d+: .*\n)+\Z")

    def test_tcl_sees_the_failure(self):
        self.write("night.obs", BAD_DATES)
        self.write("caller.pdf", 'procedure\nbody\nlet _onfail="continue"\nnight\n'
                                 'write "&$sfi &$skey"\nend-proc\n')
        done = self.call("tae", "run", "caller", status=1)
        status, key = done.stdout.split()
        self.assertEqual(status, "-1")
        self.assertIn(f"[{key}]", done.stderr.splitlines()[0])

    def test_check_takes_folders_and_finds_procs_where_a_run_would(self):
        self.write("site/bad.obs", BAD_DATES)
        self.write("site/slew.pdf", "procedure\nbody\ngoto nowhere\nend-proc\n")
        self.write("site/calls.obs", "program p\n  external proc slew()\n  external proc stow()\n"
                                     "  slew()\n  stow()\nendprogram\n")
        done = self.call("tae", "check", "-L", "site", "site", status=1)
        self.assertRegex(done.stdout, r"\Asite/slew\.pdf:3:.*\n\Z")
        self.assertRegex(done.stderr, r"(?m)^site/bad\.obs:3:.*\nsite/bad\.obs:4:")
        self.assertRegex(done.stderr, r"(?mi)^site/calls\.obs:.* warning: .*stow")
        self.assertNotIn("slew", done.stderr.lower())
        faults = json.loads(self.call("tae", "check", "--json", "site", status=1).stdout)
        self.assertIn("site/bad.obs", [fault["file"] for fault in faults])

    def test_is_listed(self):
        self.write("dusk.obs", SHOWS_CLOCK)
        self.assertRegex(self.tae("list"), r"(?m)^dusk\b")

    def test_a_pause_leaves_the_rest_of_the_input(self):
        self.write("night.obs", TWO_PAUSES)
        lines = f"resume later\nre sume\n{'x' * 9000}\n{' ' * 99}Resume\t\r\nRESUME\nrest\n"
        done = self.call("sh", "-c", "tae run night; cat", stdin=lines)
        self.assertEqual((done.stdout, done.stderr), ("1\n2\n3\nrest\n", ""))

    def test_the_last_line_needs_no_end_and_then_the_input_is_over(self):
        self.write("night.obs", TWO_PAUSES)
        done = self.call("tae", "run", "night", stdin="resume", status=1)
        self.assertEqual(done.stdout, "1\n2\n")
        self.assertRegex(done.stderr, r"\Anight\.obs:5:")


class PausedJobTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.write("night.obs", TWO_PAUSES)
        self.addCleanup(self.call, "tae", "jobs", "cancel", "1", status=None)

    def await_pause(self, line):
        def is_there():
            job = json.loads(self.tae("jobs", "list", "1", "--json"))[0]
            return job["state"] == "paused" and job["detail"].endswith(f"night.obs:{line}")
        self.wait_until(is_there)

    def output(self):
        return [line for line in self.tae("jobs", "log", "1").splitlines() if line[0] != "!"]

    def test_each_resume_ends_one_pause(self):
        self.tae("submit", "night")
        self.await_pause(3)
        self.assertRegex(self.tae("jobs"), r"1  paused .*night\.obs:3\)")
        self.assertEqual(self.output(), ["1"])
        self.tae("jobs", "resume", "1")
        self.await_pause(5)
        self.assertEqual(self.output(), ["1", "2"])
        self.tae("jobs", "resume", "1")
        self.tae("jobs", "wait", "1")
        self.assertEqual(self.output(), ["1", "2", "3"])
        self.assertIn("not paused: its state is succeeded", self.refusal("jobs", "resume", "1"))

    def test_an_early_resume_is_refused_and_not_kept(self):
        self.write("late.pdf", "procedure\nbody\n"
                               "ush until [ -e go ]; do sleep 0.02; done\nnight\nend-proc\n")
        self.tae("submit", "late")
        self.assertIn("is not paused", self.refusal("jobs", "resume", "1"))
        self.write("go", "")
        self.await_pause(3)
        self.tae("jobs", "cancel", "1")
        self.assertIn("1  cancelled", self.tae("jobs"))
        self.assertEqual(self.output(), ["1"])

    def test_resume_cuts_a_pause_until_short(self):
        self.write("night.obs", WAITS_A_DAY)
        self.tae("submit", "night")
        self.await_pause(2)
        self.tae("jobs", "resume", "1")
        self.tae("jobs", "wait", "1")
        self.assertEqual(self.output(), ["7"])

    def test_the_time_limit_holds(self):
        self.tae("submit", "--time", "1s", "night")
        self.assertIn("timed-out", self.refusal("jobs", "wait", "1"))

    def test_submit_takes_the_clock_flags(self):
        self.write("night.obs", SHOWS_CLOCK)
        self.tae("submit", "--clock", "sim", "night", "--start", START)
        self.tae("jobs", "wait", "1")
        self.assertEqual(self.output(), [AT_START.strip()])

    def test_show_async_gives_the_place(self):
        shown = self.tae(stdin="night |runtype=async|\n"
                               "ush until tae jobs | grep -q paused; do sleep 0.02; done\n"
                               "show-async\n")
        self.assertRegex(shown, r"PAUSED.*\n  at .*night\.obs:3; to go on: tae jobs resume 1\n")

    def test_a_row_of_a_sweep_fails_rather_than_wait(self):
        self.write("rows.csv", "clock\nreal\n")
        done = self.call("tae", "sweep", "night", "rows.csv", status=1)
        self.assertIn("a row of a sweep cannot be resumed", done.stdout + done.stderr)


class AtTerminalTest(TerminalTest):
    def setUp(self):
        super().setUp()
        self.write("night.obs", TWO_PAUSES)

    def at_prompt(self, command):
        terminal = self.start("tae")
        terminal.expect("TAE>")
        terminal.enter(command)
        return terminal

    def test_a_pause_prompts_until_it_is_resumed(self):
        terminal = self.start("tae", "run", "night.obs")
        prompt = "Paused at night.obs:3. Type resume to go on."
        terminal.expect_last("1", prompt)
        terminal.enter("go")
        terminal.expect_last("go", prompt)
        terminal.enter("resume")
        terminal.expect("^2\nPaused at night.obs:5")
        terminal.press("C-c")
        terminal.expect(r"\[status 130\]")

    def test_ctrl_c_in_a_pause_continues_or_aborts(self):
        terminal = self.at_prompt("night")
        terminal.expect("Paused at night.obs:3")
        terminal.press("C-c")
        terminal.expect_last("TAE-INTERRUPT>")
        terminal.enter("continue")
        terminal.expect_last("TAE-INTERRUPT>continue")
        terminal.enter("resume")
        terminal.expect("Paused at night.obs:5")
        terminal.press("C-c")
        terminal.expect_last("TAE-INTERRUPT>")
        terminal.enter("abort")
        self.assertNotRegex(terminal.expect_last("TAE>"), "(?m)^3$")

    def test_ctrl_c_ends_an_endless_loop(self):
        self.write("night.obs", ENDLESS)
        terminal = self.at_prompt("night")
        terminal.expect("^42$")
        terminal.press("C-c")
        terminal.expect_last("TAE-INTERRUPT>")
        terminal.enter("abort")
        terminal.expect_last("TAE>")

    def test_a_folder_s_menu_runs_it(self):
        terminal = self.start("tae", "menu", ".")
        terminal.expect("night")
        terminal.press("Enter")
        terminal.expect("clock")
        terminal.press("C-r")
        for line in (3, 5):
            terminal.expect(f"Paused at .*night.obs:{line}")
            terminal.enter("resume")
        terminal.expect("^3\nPress any key")

    def test_the_jobs_screen_resumes_it(self):
        terminal = self.start("sh", "-c", "tae submit --time 1m night && tae jobs watch")
        for line in (3, 5):
            terminal.expect(f"job 1  paused  at .*night.obs:{line}")
            terminal.type("r")
        terminal.expect("1  succeeded")
