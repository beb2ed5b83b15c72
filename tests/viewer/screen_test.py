"""The viewer in a terminal."""
import os
import pty
import random
import re
import select
import subprocess
import time

import images
from terminal import BIN, PATIENCE_SECONDS, TerminalTest

RAMP = [[10 * line + sample for sample in range(9)] for line in range(9)]


class ScreenTest(TerminalTest):
    def setUp(self):
        super().setUp()
        (self.home / "a.img").write_bytes(images.vicar([RAMP, RAMP[::-1]], ending="NOTE='late'"))
        (self.home / "b.fits").write_bytes(images.fits(RAMP) + images.fits(
            [RAMP[1]], "LINE", CRVAL1=5000, CDELT1=10, CTYPE1="WAVE"))

    def test_keys(self):
        terminal = self.start("tae", "view", "a.img", "b.fits")
        self.assertIn("▀", terminal.expect("(?s)▀.*line 5  sample 5  value 44"))
        for keys, shown in ((["Right", "Up"], "line 4  sample 6  value 35"),
                            (["b"], "band 2 of 2(.|\n)*value 55"), (["s"], "asinh"),
                            (["i"], "NOTE='late'"), (["q", "Tab"], "b.fits(.|\n)*x 6  y 6"),
                            (["+", "+", "h"], r"x [1-5]  y"), (["e"], "5040(.|\n)*WAVE"),
                            (["a"], "a.img"), ([], "b.fits"), (["q"], r"\A\[status 0\]")):
            terminal.press(*keys)
            terminal.expect(shown)

    def test_a_click_gives_a_value(self):
        terminal = self.start("env", "TERM=xterm", "tae", "view", "a.img")
        terminal.expect("(?s)▀.*value 44")
        terminal.type("\x1b[<0;20;2M\x1b[<0;20;2m")
        terminal.expect("line 1  sample 1  value 0")

    def converse(self, answer, wanted, **environment):
        """Plays a terminal that gives `answer` to the viewer's question, and then types q."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        viewer = self.enterContext(subprocess.Popen(
            [BIN / "tae", "view", "a.img"], cwd=self.home, stdin=theirs, stdout=theirs,
            env={"TERM": "xterm", "LANG": "C.UTF-8"} | environment))
        self.addCleanup(viewer.kill)
        self.addCleanup(os.close, theirs)
        seen, deadline = b"", time.monotonic() + PATIENCE_SECONDS
        steps = [(b"\x1b[c", answer), *((each, b"") for each in wanted), (b"", b"q")]
        while steps or viewer.poll() is None:
            self.assertLess(time.monotonic(), deadline, steps)
            seen += os.read(ours, 1 << 16) if select.select([ours], [], [], 0.01)[0] else b""
            if steps and steps[0][0] in seen:
                os.write(ours, steps.pop(0)[1])
        self.assertEqual(viewer.returncode, 0)
        return seen

    def test_the_terminal_is_asked_and_no_key_is_lost(self):
        self.converse(b"\x1b_Gi=31;OK\x1b\\\x1b[?62;c", [b"\x1b_Ga=T"])
        self.converse(b"s\x1b[?62;4;22c", [b"\x1bP0;1q", b"asinh"])
        self.converse(b"\x1bP>|iTerm2 3.5\x1b\\\x1b[?62;4c", [b"\x1b]1337;File"])

    def test_tmux_gets_a_large_picture_in_pieces_that_it_keeps(self):
        noise = random.Random(1).randbytes(1000 * 1000)
        (self.home / "a.img").write_bytes(b"P5 1000 1000 255\n" + noise)
        seen = self.converse(b"\x1b[?1;2c", [b"\x1bPtmux;"], TMUX="none,1,0", TAE_GRAPHICS="sixel",
                             LINES="50", COLUMNS="100")
        pieces = seen.split(b"\x1bPtmux;")[1:]
        self.assertGreater(sum(map(len, pieces)), 2 << 20)
        self.assertLess(max(map(len, pieces)), 1 << 20)
        row = 2
        for piece in pieces:
            top, height = re.search(rb'(?s)\[(\d+);1H.*?"1;1;\d+;(\d+)', piece).groups()
            self.assertEqual(int(top), row)
            row += int(height) / 20

    def test_a_silent_terminal_gets_blocks(self):
        self.converse(b"", ["▀".encode()])
