"""Forms, through the real program in a real terminal."""
import os
import signal
import subprocess

from terminal import TerminalTest

GREET = """procedure help=*
parm who string
parm times integer valid=1:5 default=1
parm square name
body
write "[&who] &times"
let square = times * times
end-proc
.title
Greets somebody
.level1
.var who
Whom to greet
"""

ASK = """procedure
refgbl ($dynamic, $dyntut)
parm manner default=screen
local n integer valid=1:9
body
let $dynamic = "standard"
let $dyntut = manner
getpar n preface="Pick a digit"
write "got &n"
end-proc
"""

# The shell shows whether the terminal was left as it was found.
CHECKED = 'before=$(stty -g); {}; [ "$before" = "$(stty -g)" ] && echo restored'


class TutorTest(TerminalTest):
    def setUp(self):
        super().setUp()
        self.write("greet.pdf", GREET)

    def form(self, *command, **size):
        terminal = self.start(*(command or ("tae", "tutor", "greet")), **size)
        terminal.expect("Greets somebody")
        return terminal

    def test_error_correction_run_and_recall(self):
        terminal = self.form()
        terminal.type("Ada L\r9\r")
        terminal.expect("times is 9; allowed: 1 to 5")
        terminal.type("3\r")
        terminal.expect(r"\$ tae run greet 'who=Ada L' times=3$")
        terminal.press("F5")
        terminal.expect_last("[Ada L] 3", "square=9", "[status 0]")

        again = self.form()
        again.press("C-p")
        again.expect("'who=Ada L' times=3$")
        prompt = self.start("tae")
        prompt.expect("TAE>")
        prompt.press("Up", "Enter")
        prompt.expect_last('TAE>greet who="Ada L" times=3', "[Ada L] 3", "square=9", "TAE>")

    def test_resize_during_an_edit_loses_nothing(self):
        terminal = self.form()
        terminal.type("日本語 half")
        terminal.expect("日本語 half")
        for columns, rows in (40, 10), (150, 40):
            terminal.resize(columns, rows)
            terminal.wait_until(lambda screen: screen.count("\n") == rows - 1 and
                                screen.endswith("Esc undo"), "the keys on the last row")
        terminal.type("way\r")
        terminal.press("C-r")
        terminal.expect(r"^\[日本語 halfway\] 1")

    def test_a_paste_is_one_value(self):
        terminal = self.form()
        terminal.type("\x1b[200~two\rlines\r\x1b[201~")
        terminal.press("C-r")
        terminal.expect(r"^\[two lines\] 1")

    def test_tutor_takes_up_a_refused_command(self):
        terminal = self.start("tae")
        terminal.expect("TAE>")
        terminal.enter("greet times=7 who=Bob")
        terminal.expect("TAE-RANGE")
        terminal.enter("tutor")
        terminal.expect(r"(?s)\* who +Bob.*! times +7")
        terminal.type("2")
        terminal.press("C-r")
        terminal.expect_last("[Bob] 2", "square=4", "TAE>")
        terminal.enter("tutor")
        terminal.expect("TAE-TNOLATCH")

    def test_suspend_and_resume(self):
        terminal = self.start("env", "PS1=sh:", "sh", "-i")
        terminal.enter("tae tutor greet")
        terminal.expect("Whom to greet")
        terminal.type("Ad")
        terminal.press("C-z")
        self.assertNotIn("Whom", terminal.expect("Stopped"))
        terminal.enter("fg")
        terminal.expect("who +Ad")
        terminal.type("a")
        terminal.press("C-r")
        terminal.expect(r"^\[Ada\] 1")

    def test_terminal_is_restored_after_a_signal(self):
        for number in signal.SIGTERM, signal.SIGSEGV:
            command = CHECKED.format("sh -c 'echo $$ > pid; ulimit -c 0; exec tae tutor greet'")
            terminal = self.form("sh", "-c", command)
            os.kill(int((self.home / "pid").read_text()), number)
            self.assertNotIn("Whom", terminal.expect("^restored"))

    def test_terminal_is_restored_after_a_program_spoils_it(self):
        self.write("spoil.pdf", "procedure\nbody\nush stty raw -echo; kill -9 $$\nend-proc\n")
        terminal = self.start("sh", "-c", CHECKED.format("tae tutor spoil"))
        terminal.expect("nothing to fill in")
        terminal.press("C-r")
        terminal.expect("The run failed.*ABNSHELL")
        terminal.press("Escape")
        terminal.expect("restored")

    def test_no_color_is_respected(self):
        self.assertRegex(self.form().styled_screen(), r"\x1b\[3[0-8]")
        plain = self.form("env", "NO_COLOR=1", "tae", "tutor", "greet")
        self.assertNotRegex(plain.styled_screen(), r"\x1b\[3[0-8]")

    def test_an_unknown_terminal_gets_noscreen(self):
        for name in "dumb", "no-such-terminal":
            terminal = self.form("env", f"TERM={name}", "tae", "tutor", "greet")
            terminal.enter("times=8")
            terminal.expect("TAE-RANGE")
            terminal.enter("run Eve")
            terminal.expect_last("[Eve] 1", "square=1", "[status 0]")

    def test_getpar_opens_a_form(self):
        self.write("ask.pdf", ASK)
        terminal = self.start("tae", "run", "ask")
        terminal.expect("Pick a digit")
        terminal.type("4")
        terminal.press("C-r")
        terminal.expect_last("got 4", "[status 0]")

    def test_a_lost_terminal_ends_the_form(self):
        self.form("sh", "-c", "trap '' HUP; echo $$ > pid; exec tae tutor greet").hang_up()
        subprocess.run(["tail", "--pid", (self.home / "pid").read_text().strip(), "-s", "0.02",
                        "-f", "/dev/null"], timeout=20, check=True)

    def test_under_taetm_a_form_starts_on_its_command_line(self):
        terminal = self.start("taetm")
        terminal.expect("TAE>")
        terminal.enter("tutor greet")
        terminal.expect("Whom to greet")
        terminal.enter("who=Ada")
        terminal.enter("times=3")
        terminal.enter("run")
        terminal.expect_last("[Ada] 3", "TAE>")
