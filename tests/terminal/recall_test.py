"""$LASTCMD and the Up key."""
from terminal import TerminalTest


class RecallTest(TerminalTest):
    def test_a_null_lastcmd_stops_recall(self):
        terminal = self.start("tae")
        terminal.expect("TAE>")
        terminal.enter("let $lastcmd = --")
        terminal.enter('write "once"')
        terminal.expect_last("once", "TAE>")
        terminal.press("Up")
        terminal.enter('write "next"')
        terminal.expect_last('TAE>write "next"', "next", "TAE>")
