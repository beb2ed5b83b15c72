"""Signals, slow lines and programs that leave the terminal in an odd state."""
import os
import signal
import time

from terminal import TerminalTest

ECHO = 'procedure\nparm who string\nbody\nwrite "[&who]"\nend-proc\n'
UNBLOCK = "import os; os.set_blocking(0, False)\n"
LONGER_THAN_AN_ESCAPE = 0.1


class MishapTest(TerminalTest):
    def setUp(self):
        super().setUp()
        self.write("echo.pdf", ECHO)
        self.write("monitor", 'echo $$ >pid; exec tae "$@"\n')

    def send(self, number):
        os.kill(int((self.home / "pid").read_text()), number)

    def type_slowly(self, terminal, *pieces):
        for piece in pieces:
            terminal.press("-H", *(f"{byte:x}" for byte in piece))
            time.sleep(LONGER_THAN_AN_ESCAPE)

    def shell(self):
        terminal = self.start("env", "PS1=sh:", "HISTFILE=", "bash", "--norc", "-i")
        terminal.expect("sh:")
        return terminal


class AtThePrompt(MishapTest):
    def half_typed(self, terminal=None):
        terminal = terminal or self.start("sh", "monitor")
        terminal.expect_last("TAE>")
        terminal.type("echo ab")
        terminal.expect_last("TAE>echo ab")
        return terminal

    def finish(self, terminal):
        terminal.press("Left", "x", "Enter")
        terminal.expect_last("[axb]", "TAE>")

    def test_a_quit_signal_loses_neither_session_nor_line(self):
        terminal = self.half_typed(self.start("sh", "-c", "trap : QUIT; sh monitor"))
        self.send(signal.SIGQUIT)
        self.finish(terminal)

    def test_a_signal_ends_the_monitor_alone_and_restores_the_terminal(self):
        terminal = self.half_typed(self.start(
            "sh", "-c", 'was=$(stty -g); sh monitor; [ $was = $(stty -g) ] && echo restored'))
        self.send(signal.SIGTERM)
        terminal.expect("restored")

    def test_an_ignored_hang_up_stays_ignored(self):
        terminal = self.half_typed(self.start("sh", "-c", "trap '' HUP; sh monitor"))
        self.send(signal.SIGHUP)
        self.finish(terminal)

    def test_editing_goes_on_after_a_stop(self):
        terminal = self.shell()
        terminal.enter("sh monitor")
        for stop in lambda: terminal.press("C-z"), lambda: self.send(signal.SIGSTOP):
            self.half_typed(terminal)
            stop()
            terminal.expect_last("sh:")
            terminal.enter("fg")
            terminal.expect_last("TAE>echo ab")
            self.finish(terminal)

    def test_a_resize_keeps_the_line(self):
        terminal = self.half_typed()
        terminal.resize(40, 10)
        self.finish(terminal)

    def test_a_program_leaves_the_terminal_nonblocking(self):
        self.write("unblock.py", UNBLOCK)
        terminal = self.start("tae")
        terminal.expect_last("TAE>")
        terminal.enter("exec python3 unblock.py")
        terminal.expect_last("TAE>exec python3 unblock.py", "TAE>")
        self.finish(self.half_typed(terminal))

    def test_a_line_may_be_longer_than_the_terminals_own_limit(self):
        terminal = self.start("tae")
        terminal.expect_last("TAE>")
        terminal.type("ush printf ")
        for _ in range(3):
            terminal.press("-l", "é" * 1500)
        terminal.enter(" | wc -c")
        terminal.expect_last("9000", "TAE>")


class InAForm(MishapTest):
    def form(self):
        terminal = self.start("tae", "tutor", "echo")
        terminal.expect("who")
        return terminal

    def test_a_character_may_come_in_pieces(self):
        terminal = self.form()
        self.type_slowly(terminal, b"caf\xc3", b"\xa9\xe9!\x12")
        terminal.expect(r"^\[café!\]")

    def test_the_end_of_a_paste_may_come_in_pieces(self):
        terminal = self.form()
        self.type_slowly(terminal, b"\x1b[200~pasted\x1b[2", b"01~\x12")
        terminal.expect(r"^\[pasted\]")

    def test_it_comes_back_after_a_stop_that_it_cannot_catch(self):
        terminal = self.shell()
        terminal.enter("sh monitor tutor echo")
        terminal.expect("who")
        self.send(signal.SIGSTOP)
        terminal.expect("Stopped")
        terminal.enter("clear; fg")
        terminal.wait_until(lambda screen: "who" in screen and "Stopped" not in screen, "the form")
        terminal.type("back\x12")
        terminal.expect(r"\[back\]")
