"""Menus, as a user meets them."""
from terminal import TerminalTest

STACK = """procedure help=*
parm count integer valid=1:9
body
write "stacked &count"
end-proc
.title
Combine frames
.help
Adds frames together.
"""
NIGHT = '.title\nNight tools\n.command write "hello"\nGreet\n.proc STACK\nStack them\n'


class MenuTest(TerminalTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("stack.pdf", STACK)
        self.write("night.mdf", NIGHT)

    def test_menu_form_error_correction_run_and_return(self) -> None:
        terminal = self.start("tae", "menu", "night")
        terminal.expect("Night tools")
        terminal.press("Down")
        terminal.expect("Adds frames together")
        terminal.press("Enter")
        terminal.expect("required")
        terminal.enter("12")
        terminal.expect("! count +12")
        terminal.press("BSpace", "Enter", "C-r")
        terminal.expect("stacked 1\nPress any key")
        terminal.press("Space")
        terminal.expect("Night tools")
        terminal.press("Escape")
        terminal.expect(r"\[status 0\]")

    def test_a_click_selects_and_another_opens(self) -> None:
        terminal = self.start("env", "TERM=xterm-256color", "tae", "menu", "night")
        row = terminal.expect("Stack them").split("Stack them")[0].count("\n") + 1
        for outcome in ("Adds frames together", "required"):
            terminal.type(f"\x1b[<0;9;{row}M\x1b[<0;9;{row}m")
            terminal.expect(outcome)

    def test_search_and_the_current_folder(self) -> None:
        terminal = self.start("tae", "menu")
        terminal.expect("Welcome")
        terminal.enter("4")
        terminal.expect("stack +Combine frames")
        terminal.enter("night too")
        terminal.expect("root › ./ › night")

    def test_a_folder_with_an_awkward_name(self) -> None:
        self.write("old-night tools/stack.pdf", STACK.replace("stacked", "old"))
        terminal = self.start("tae", "menu", "old-night tools")
        terminal.expect("Adds frames together")
        terminal.press("Enter")
        terminal.expect("required")
        terminal.press("2", "Enter", "C-r")
        terminal.expect("^old 2")

    def test_one_key_runs_the_example(self) -> None:
        terminal = self.start("tae", "menu", rows=70)
        terminal.expect("Welcome")
        terminal.press("Enter")
        terminal.expect("(?s)Stretching.*Press any key")

    def test_the_prompt_keeps_the_place(self) -> None:
        terminal = self.start("tae", "menu", "night")
        terminal.expect("Night tools")
        terminal.enter("command")
        terminal.expect("TAE>")
        terminal.enter("menu")
        terminal.expect("Night tools")

    def test_an_unknown_terminal_gets_lines(self) -> None:
        terminal = self.start("env", "TERM=unheard-of", "tae", "menu", "night")
        terminal.expect(r"1\) Greet")
        terminal.enter("1")
        terminal.expect("^hello")

    def test_no_terminal_is_a_clear_failure(self) -> None:
        terminal = self.start("sh", "-c", "tae menu </dev/null")
        terminal.expect(r"(?s)tae menu needs a terminal.*\[status 1\]")
