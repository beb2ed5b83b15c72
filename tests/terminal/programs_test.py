"""Programs on a terminal: Ctrl-C while one runs, and the pictures that they draw."""
import os
from pathlib import Path

import descendants
from terminal import BIN, Terminal, TerminalTest

TALKER = """process
parm mode count=1:9
parm text default=""
parm k integer valid=1:9 default=3
end-proc
"""
SLOW = """procedure
body
let _onfail="continue"
exec sh -c "echo started; exec sleep 60"
write "after"
end-proc
"""
ROUNDS = """procedure
local n integer
body
for-parallel |jobs=2| n = 1,2,3
exec ./waiter @n
end-for
write "after"
end-proc
"""
# Like a real program it ignores Ctrl-C. It ends when the file `go` appears.
WAITER = """#!/bin/sh
trap '' INT
echo $$ >id
echo started
until [ -e go ]; do sleep 0.02; done
echo finished
"""


class Interrupts(TerminalTest):
    def interrupted_program(self) -> tuple[Terminal, Path]:
        """The monitor at its interrupt prompt, and the kernel's record of the stopped program."""
        self.write("waiter.pdf", "process\nend-proc\n")
        self.write("waiter", WAITER).chmod(0o755)
        terminal = self.start("tae")
        terminal.expect_last("TAE>")
        terminal.enter("waiter")
        terminal.expect_last("started")
        terminal.press("C-c")
        terminal.expect_last("TAE-INTERRUPT>")
        status = Path("/proc", (self.home / "id").read_text().strip(), "status")
        terminal.wait_until(lambda _: "(stopped)" in status.read_text(), "a stopped program")
        return terminal, status

    def test_continue_resumes_the_program(self) -> None:
        terminal, _ = self.interrupted_program()
        self.write("go", "")
        terminal.enter("continue")
        terminal.expect_last("finished", "TAE>")

    def test_abort_kills_it_and_another_can_run(self) -> None:
        terminal, status = self.interrupted_program()
        terminal.enter("abort")
        terminal.expect_last("TAE>")
        self.assertFalse(status.exists())
        self.write("go", "")
        terminal.enter("waiter")
        terminal.expect_last("started", "finished", "TAE>")

    def test_a_tool_ends_and_its_procedure_can_be_aborted(self) -> None:
        self.write("slow.pdf", SLOW)
        terminal = self.start("tae")
        terminal.expect_last("TAE>")
        terminal.enter("slow")
        terminal.expect_last("started")
        terminal.press("C-c")
        terminal.expect_last("TAE-INTERRUPT>")
        terminal.enter("abort")
        self.assertNotIn("after", terminal.expect_last("TAE>"))

    def test_ctrl_c_reaches_every_parallel_round(self) -> None:
        self.write("rounds.pdf", ROUNDS)
        self.write("waiter", "#!/bin/sh\necho $$ >t$1; mv t$1 id$1; exec sleep 60\n").chmod(0o755)
        terminal = self.start("tae", "run", "rounds")
        terminal.wait_until(lambda _: len(list(self.home.glob("id?"))) == 2, "two rounds")
        terminal.press("C-c")
        self.assertNotIn("after", terminal.expect(r"\[status [1-9]"))
        ids = [int(path.read_text()) for path in self.home.glob("id?")]
        self.assertEqual(len(ids), 2)
        terminal.wait_until(lambda _: not any(each.id in ids for each in descendants.snapshot()),
                            "the end of both")


class Requests(TerminalTest):
    def test_a_bad_value_is_asked_for_again(self) -> None:
        os.symlink(BIN.parent / "tests/talker/talker", self.home / "rawtalker")
        self.write("rawtalker.pdf", TALKER)
        terminal = self.start("tae", "-c", "rawtalker some")
        terminal.expect_last("ENTER k", "->")
        terminal.enter("k=12")
        terminal.expect("allowed: 1 to 9")
        terminal.enter("k=7")
        terminal.expect_last("block 1854", "k=7", "[status 0]")


class Pictures(TerminalTest):
    def test_blocks_fill_the_width_unless_colour_is_refused(self) -> None:
        self.write("a.pgm", "P2 20 1 9" + " 9" * 20)
        show = ("tae", "run", "pgmshow", "a.pgm")
        self.start(*show, columns=40).expect("^▀{40}$")
        self.start("env", "NO_COLOR=1", *show, columns=40).expect("^@{40}$")
