"""The pager, as HELP and `tae help` show it."""
from terminal import TerminalTest

LINES = "".join(f"Line {number} of the text.\n" for number in range(1, 101))
LONG = f"procedure help=*\nbody\nend-proc\n.title\nA long read\n.help\n{LINES}A needle.\n.end\n"


class HelpTest(TerminalTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("long.pdf", LONG)

    def test_pages_and_gives_the_screen_back(self) -> None:
        terminal = self.start("tae", "help", "long")
        self.assertIn("A long read", terminal.expect("Line 20 of"))
        terminal.type(" ")
        self.assertNotIn("Line 20 of", terminal.expect("Line 40 of"))
        terminal.type("q")
        self.assertNotIn("Line", terminal.expect(r"\[status 0\]"))

    def test_search(self) -> None:
        terminal = self.start("tae", "help", "long")
        terminal.expect("Line 1 of")
        terminal.enter("/NEEDLE")
        terminal.expect(r"A needle\.")
        terminal.enter("/thimble")
        terminal.expect("not found: thimble")

    def test_resize_uses_the_new_window(self) -> None:
        terminal = self.start("tae", "help", "long", columns=40, rows=10)
        self.assertNotIn("Line 7 of", terminal.expect("Line 6 of"))
        terminal.resize(100, 40)
        self.assertIn("Line 1 of", terminal.expect("Line 36 of"))

    def test_question_mark_explains_the_last_message(self) -> None:
        terminal = self.start("tae")
        terminal.expect("TAE>")
        terminal.enter("nosuchproc")
        terminal.expect("TAE-NOPROC")
        terminal.enter("?")
        terminal.expect("What to do: Check the spelling")
        terminal.type("q")
        terminal.expect_last("TAE>")

    def test_a_dumb_terminal_gets_plain_text(self) -> None:
        terminal = self.start("env", "TERM=dumb", "tae", "help", "long")
        terminal.expect_last("A needle.", "[status 0]")

    def test_redirected_help_goes_to_the_file(self) -> None:
        self.write("ask.pdf", "procedure\nbody\nhelp long\nend-proc\n")
        self.start("tae", "-c", "ask |stdout=out.txt|").expect(r"\[status 0\]")
        self.assertIn("A needle.", (self.home / "out.txt").read_text())
