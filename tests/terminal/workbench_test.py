"""A form that stays: runs beside it, check boxes, the mouse, and picking files."""
import descendants
from terminal import TerminalTest

SHADE = """procedure
parm level integer default=1 help="How bright" group="Look"
parm out file default=out.pgm group="Files"
parm twice name
body
ush printf 'P2 2 2 9 0 0 0 %d' &level > &out; echo wrote it
let twice = 2 * level
end-proc
"""
OPTIONS = """procedure
parm inp file count=0:9 default=--
parm fast boolean default=no
parm depth integer default=3 when=(fast = 1)
body
exec echo @inp
end-proc
"""


class WorkbenchTest(TerminalTest):
    def open(self, text, *words, columns=100):
        self.write("p.pdf", text)
        terminal = self.start("env", "TERM=xterm", "tae", "tutor", "p", *words, columns=columns,
                              rows=30)
        terminal.expect(r"\$ tae run p")
        return terminal

    def test_a_run_is_compared_with_the_one_before(self):
        terminal = self.open(SHADE)
        terminal.expect(r"^ Look\n.*level(.|\n)*^ Files\n.*out")
        terminal.press("F9")
        terminal.expect(r"run 1  succeeded.*\n.*wrote it\n.*twice=2\n.*out.pgm  2 x 2.*\n.*▀")
        terminal.press("5", "C-g")
        terminal.expect(r"level 1 › 5(.|\n)*twice=10  was 2\n.*run 1.*out.pgm")
        terminal.press("Escape")
        terminal.expect(r"\[status 0\]")
        self.open(SHADE, "--last").expect("level=5")

    def test_output_streams_and_a_run_can_be_stopped(self):
        descendants.adopt_orphans()
        terminal = self.open("procedure\nbody\nush echo begun; sleep 100\nend-proc\n", columns=70)
        terminal.press("C-g")
        terminal.expect(r"running.*\n begun")
        terminal.press("C-c")
        terminal.expect(r"failed(.|\n)*Stopped")
        terminal.wait_until(lambda _: not descendants.living("sleep"), "the end of its program")

    def test_boxes_are_ticked_by_space_and_by_the_mouse(self):
        terminal = self.open(OPTIONS)
        terminal.expect(r"fast +\[ \] no\n +depth +does not apply")
        terminal.press("Down", "Space")
        terminal.expect(r"fast +\[x\] yes\n +depth +3")
        terminal.type("\x1b[<0;12;4M\x1b[<0;12;4m")
        terminal.expect(r"fast +\[ \] no")

    def test_files_are_picked_by_name_and_by_pattern(self):
        for name in ("d/a.txt", "d/b c.txt", "d/e.dat"):
            self.write(name, f"inside {name}\n")
        terminal = self.open(OPTIONS)
        terminal.press("Tab", "Enter")
        terminal.expect("inside d/a.txt")
        terminal.type("*.txt\r")
        terminal.press("C-r")
        terminal.expect("^d/a.txt d/b c.txt$")

    def test_a_tilde_reaches_the_tool_expanded(self):
        terminal = self.open(OPTIONS)
        terminal.type('"~/a"')
        terminal.press("C-r")
        terminal.expect(f"^{self.home}/a$")

    def test_a_long_summary_is_whole_on_a_wide_screen(self):
        summary = "A summary that goes on " * 4 + "to its end"
        self.open(f'procedure\nparm n help="{summary}"\nbody\nend-proc\n',
                  columns=140).expect(f"required +{summary}")

    def test_the_failed_rows_of_a_sweep_are_found(self):
        self.write("p.pdf", "procedure\nparm n\nbody\nush echo try &n; test &n = 1\nend-proc\n")
        terminal = self.start("sh", "-c", "tae sweep p --each n=1,2,3; tae submit p 1; "
                              "tae jobs wait 2; tae jobs watch")
        terminal.expect("2  succeeded")
        terminal.type("/failed\r")
        terminal.wait_until(lambda screen: "2  succeeded" not in screen, "only the sweep")
        terminal.press("f", "Down")
        terminal.expect(r"2 failed rows(.|\n)*n=2.*\n.*n=3(.|\n)*^ try 3")
        terminal.press("q", "F1")
        terminal.expect("failed rows of a sweep")
