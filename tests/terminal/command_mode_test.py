"""Command mode, as someone at the keyboard meets it."""
import stat

from terminal import Terminal, TerminalTest

GREET = """procedure
parm who string
parm times integer valid=1:5 default=1
parm mood keyword valid=(calm, loud) default=calm
body
write "hello &who &times &mood"
end-proc
"""
LABEL = """procedure
subcmd add
parm item string
end-subcmd
subcmd-default remove
end-subcmd
body
ush touch ran
end-proc
"""
HISTORY = ".local/state/tae/typed-commands"


class CommandModeTest(TerminalTest):
    def monitor(self) -> Terminal:
        terminal = self.start("tae")
        terminal.expect_last("TAE>")
        return terminal


class Editing(CommandModeTest):
    def test_keys_edit_the_line(self) -> None:
        terminal = self.monitor()
        terminal.type('rite "cafx"')
        terminal.press("Left", "BSpace")
        terminal.type("é")
        terminal.press("C-a", "w", "Enter")
        terminal.expect_last('TAE>write "café"', "café", "TAE>")

    def test_plus_continues_and_comments_go(self) -> None:
        terminal = self.monitor()
        terminal.enter("write + ! more follows")
        terminal.expect_last("TAE+")
        terminal.enter('"joined" ! done')
        terminal.expect_last("joined", "TAE>")

    def test_prompt_follows_its_global(self) -> None:
        terminal = self.monitor()
        terminal.enter('let $prompt = "VICAR"')
        terminal.expect_last("VICAR>")

    def test_control_c_drops_the_whole_command(self) -> None:
        terminal = self.monitor()
        terminal.enter("nosuch +")
        terminal.expect_last("TAE+")
        terminal.type("half")
        terminal.expect_last("TAE+half")
        terminal.press("C-c")
        terminal.expect_last("TAE>")
        terminal.enter('write "fresh"')
        self.assertNotIn("NOPROC", terminal.expect_last("fresh", "TAE>"))

    def test_control_d_logs_off_with_success(self) -> None:
        self.write("ulogoff.pdf", 'procedure\nbody\nwrite "goodbye"\nend-proc\n')
        terminal = self.monitor()
        terminal.enter("nosuch")
        terminal.expect(r"TAE-NOPROC(.|\n)*^TAE>\Z")
        terminal.press("C-d")
        terminal.expect_last("goodbye", "[status 0]")


class History(CommandModeTest):
    def test_monitors_share_a_private_file(self) -> None:
        first, second = self.monitor(), self.monitor()
        for terminal, word in (first, "one"), (second, "two"), (first, "three"):
            terminal.enter(f'write "{word}"')
            terminal.expect_last(word, "TAE>")
        third = self.monitor()
        for word in "three", "two", "one":
            third.press("Up")
            third.expect_last(f'TAE>write "{word}"')
        self.assertEqual(stat.S_IMODE((self.home / HISTORY).stat().st_mode), 0o600)

    def test_only_the_newest_lines_are_kept(self) -> None:
        lines = ["tae typed commands, version 1", *(f"nop {n}" for n in range(2500))]
        file = self.write(HISTORY, "\n".join(lines) + "\n")
        self.monitor()
        self.assertEqual(file.read_text().splitlines(), [lines[0], *lines[-2000:]])

    def test_a_newer_file_is_left_alone(self) -> None:
        file = self.write(HISTORY, "tae typed commands, version 2\n")
        terminal = self.monitor()
        terminal.expect("will not be kept")
        terminal.enter('write "still works"')
        terminal.expect_last("still works", "TAE>")
        self.assertEqual(file.read_text(), "tae typed commands, version 2\n")


class Completion(CommandModeTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("greet.pdf", GREET)
        self.write("label.pdf", LABEL)
        self.write("my data/a&b.img", "")
        self.terminal = self.monitor()

    def test_one_candidate_is_filled_in(self) -> None:
        self.terminal.enter("local answer integer")
        self.terminal.enter('defcmd zap "write"')
        self.terminal.expect_last('TAE>defcmd zap "write"', "TAE>")
        for typed, line in {
            "gre\tx": "greet x",
            "putm\tx": "putmsg x",
            "za\tx": "zap x",
            "setlib-a\tx": "setlib-add x",
            "label-a\tit\t": "label-add item=",
            "greet Ada ti\t": "greet Ada times=",
            "greet Ada MO\tl\t": "greet Ada MOOD=loud",
            "greet Ada 'l\t": "greet Ada 'loud",
            "greet who=my\t\t": 'greet who="my data/a&&b.img"',
            "greet @ans\t": "greet @answer",
            'write "is &ans\t': 'write "is &answer',
            "let $pro\t": "let $prompt",
            "display ans\t": "display answer",
        }.items():
            with self.subTest(typed):
                self.terminal.press("C-u")
                self.terminal.type(typed)
                self.terminal.expect_last("TAE>" + line)
        self.assertFalse((self.home / "ran").exists())

    def test_several_are_listed_without_those_given(self) -> None:
        self.terminal.type("greet times=2 \t")
        self.terminal.expect_last("mood=  who=", "TAE>greet times=2")

    def test_a_completed_file_name_arrives_whole(self) -> None:
        self.terminal.type("greet my\t\t\r")
        self.terminal.expect_last("hello my data/a&b.img 1 calm", "TAE>")


class Interrupts(CommandModeTest):
    def interrupted(self, body: str) -> Terminal:
        self.write("busy.pdf", f'procedure\nbody\nwrite "started"\n{body}\nend-proc\n')
        terminal = self.monitor()
        terminal.enter("busy")
        terminal.expect_last("started")
        terminal.press("C-c")
        terminal.expect(r"INTERRUPT>\Z")
        return terminal

    def test_abort_ends_the_proc_and_not_the_session(self) -> None:
        terminal = self.interrupted("loop\nend-loop")
        terminal.enter("abort")
        terminal.expect_last("TAE>")
        terminal.enter('write "alive"')
        terminal.expect_last("alive", "TAE>")

    def test_continue_resumes_it(self) -> None:
        terminal = self.interrupted(
            'loop\nif ($switch = 256) break\nend-loop\nwrite "finished"')
        terminal.enter("let $switch = 256")
        terminal.expect(r"256\n.*INTERRUPT>\Z")
        terminal.enter("continue")
        terminal.expect_last("finished", "TAE>")

    def test_a_single_command_just_ends(self) -> None:
        self.write("busy.pdf", 'procedure\nbody\nwrite "started"\nloop\nend-loop\nend-proc\n')
        terminal = self.start("tae", "run", "busy")
        terminal.expect_last("started")
        terminal.press("C-c")
        terminal.expect(r"\[status 130\]")

    def test_a_running_program_is_aborted_too(self) -> None:
        self.write("nap", "#!/bin/sh\necho napping\nexec sleep 600\n").chmod(0o755)
        self.write("nap.pdf", "process\nend-proc\n")
        terminal = self.monitor()
        terminal.enter("nap")
        terminal.expect_last("napping")
        terminal.press("C-c")
        terminal.expect(r"INTERRUPT>\Z")
        terminal.enter("abort")
        terminal.expect_last("TAE>")


class Questions(CommandModeTest):
    def test_a_bad_answer_is_asked_again_and_kept_out_of_history(self) -> None:
        self.write("ask.pdf", 'procedure\nlocal n integer valid=1:5\nbody\ngetpar n\n'
                              'write "got &n"\nend-proc\n')
        terminal = self.monitor()
        terminal.enter("ask")
        terminal.expect(r"->\Z")
        terminal.enter("9")
        terminal.expect(r"TAE-RANGE(.|\n)*->\Z")
        terminal.enter("4")
        terminal.expect_last("got 4", "TAE>")
        terminal.press("Up")
        terminal.expect_last("TAE>ask")
