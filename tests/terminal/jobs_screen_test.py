"""The jobs screen, and submitting from a form, with real jobs in a real terminal."""
import subprocess

from terminal import BIN, TerminalTest

# Writes, and then waits until the file `go` exists or its folder has gone.
SLOW = r"""procedure
parm who string default=you
body
write "hello &who"
ush printf 'a\033[2Jb\n'
ush sh wait.sh
write "goodbye"
end-proc
"""


class JobsScreenTest(TerminalTest):
    def setUp(self):
        super().setUp()
        self.write("slow.pdf", SLOW)
        self.write("wait.sh", "while [ -e slow.pdf ] && [ ! -e go ]; do sleep 0.05; done\n")
        self.write("need.pdf", 'procedure\nparm n integer\nbody\nwrite "got &n"\nend-proc\n')

    def tae(self, *words):
        return subprocess.run([BIN / "tae", *words], cwd=self.home, check=True, text=True,
                              env={"HOME": str(self.home), "PATH": "/usr/bin:/bin"},
                              stdout=subprocess.PIPE).stdout

    def test_follows_states_and_the_log(self):
        screen = self.start("tae", "jobs", "watch")
        screen.expect("There are no jobs")
        self.tae("submit", "slow", "who=Ann")
        screen.expect(r"1  running .* slow who=Ann")
        self.assertIn("hello Ann", screen.expect(r"^ a\^\[\[2Jb$"))
        self.write("go", "")
        screen.expect(r"1  succeeded(.|\n)*^ goodbye")
        screen.press("q")
        screen.expect(r"\[status 0\]")

    def test_cancels_retries_and_removes_in_a_small_window(self):
        self.tae("submit", "slow")
        screen = self.start("tae", "jobs", "watch", columns=40, rows=10)
        screen.expect("hello you")
        screen.press("c")
        screen.expect(r"Cancel job 1\?")
        screen.press("y")
        screen.expect("1  cancelled")
        screen.resize(110, 30)
        screen.expect("STATE +ON +SUBMITTED")
        self.write("go", "")
        screen.press("r")
        screen.expect("1  succeeded")
        screen.press("d", "y")
        screen.expect("There are no jobs")

    def test_a_form_submits_only_what_can_run(self):
        screen = self.start("tae", "tutor", "need")
        screen.expect(r"\^B batch")
        screen.press("C-b")
        screen.type("7")
        screen.press("C-b")
        screen.expect("Submitted as job 1")
        screen.press("C-o")
        screen.expect(r"1  succeeded .* need n=7(.|\n)*^ got 7")
        screen.press("q")
        screen.expect(r"\^B batch")
        screen.press("C-x")
        screen.enter("submit n=8")
        screen.expect("Submitted as job 2")
        screen.enter("exit")
        screen.expect_last("Submitted as job 1.", "Submitted as job 2.", "[status 0]")
        self.tae("jobs", "wait", "2")
        self.assertIn("need n=8 (job 2)", self.tae("history"))

    def test_a_menu_opens_it(self):
        screen = self.start("tae", "menu")
        screen.expect(r"\^O jobs")
        screen.press("C-o")
        screen.expect("There are no jobs")
        screen.press("q")
        screen.expect(r"\^O jobs")
