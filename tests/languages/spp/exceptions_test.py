"""Division by zero, signals, and the handlers that `xwhen` posts."""
from workspace import WorkspaceTest

DIVISIONS = ["1 / n", "0 / n", "n / n", "mod (1, n)", "mod (n, n)", "h / h", "n ** (-1)",
             "7 / (n - n)", "0 * (7 / n)"]

HANDLERS = """\
include <xwhen.h>
task ignore, resume, chain, trap

procedure ignore ()
int earlier
begin
    call xwhen (X_INT, X_IGNORE, earlier)
    call signal ()
    call printf ("ignored\\n")
    call flush (STDOUT)
    call xwhen (X_INT, earlier, earlier)
    call signal ()
    call printf ("not reached\\n")
end

procedure resume ()
int earlier, locpr()
extern report()
common /chained/ earlier
begin
    call xwhen (X_INT, locpr (report), earlier)
    earlier = X_IGNORE
    call signal ()
    call printf ("resumed\\n")
end

procedure chain ()
int earlier, locpr()
extern report()
common /chained/ earlier
begin
    call xwhen (X_INT, locpr (report), earlier)
    call signal ()
    call printf ("not reached\\n")
end

procedure trap ()
int earlier, n, locpr()
extern refuse()
begin
    call xwhen (X_ARITH, locpr (refuse), earlier)
    n = 0
    n = 1 / n
end

procedure report (code, following)
int code, following, earlier
common /chained/ earlier
begin
    call printf ("caught %d\\n")
        call pargi (code)
    call flush (STDOUT)
    following = earlier
end

procedure refuse (code, following)
int code, following
begin
    call error (9, "no parts")
end
"""


class ExceptionsTest(WorkspaceTest):
    def test_every_integer_division_by_zero_ends_the_task(self):
        cases = "".join(f"case {i}:\nn = {each}\n" for i, each in enumerate(DIVISIONS))
        self.write("p.x", "task t\nprocedure t()\nint n, clgeti()\nshort h\nbegin\nn = 0; h = 0\n"
                   f'switch (clgeti ("which")) {{\n{cases}}}\nend\n')
        self.tae("spp", "p.x")
        for i, division in enumerate(DIVISIONS):
            with self.subTest(division):
                self.assertIn("ERROR (502", self.call("./p", f"which={i}", status=1).stderr)

    def test_handlers(self):
        self.write("p.x", HANDLERS)
        self.write("signal.c", "#include <signal.h>\nvoid signal_(void) { raise(SIGTERM); }\n")
        self.tae("spp", "p.x", "signal.c")
        for task, printed, error in [("ignore", "ignored\n", "ERROR (503"),
                                     ("resume", "caught 503\nresumed\n", ""),
                                     ("chain", "caught 503\n", "ERROR (503"),
                                     ("trap", "", "ERROR (9, ")]:
            with self.subTest(task):
                done = self.call("./p", task, status=None)
                self.assertEqual((done.stdout, done.stderr[:10]), (printed, error))
