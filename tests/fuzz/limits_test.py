"""Input past each limit of docs/limits.md gets a message, in 1 GB of memory."""
import os

from workspace import WorkspaceTest

MB = 1 << 20
# The address sanitizer reserves terabytes of addresses.
CAP = "" if "TAE_SANITIZED" in os.environ else "ulimit -v 1048576; "
VERBS = {"pdf": "run", "cl": "run", "obs": "run"}


def tcl(body):
    return f"procedure\nlocal i integer\nlocal s string\nbody\n{body}\nend-proc\n"


def cl(body):
    return f"int i\nstring s\ni = 0\n{body}\n"


def obs(body):
    return f"program p\nint i\n{body}\nendprogram\n"


def spp(body):
    return f"procedure t()\nint i\nbegin\n{body}\nend\n"


LANGUAGES = {"pdf": lambda line: tcl("let " + line), "cl": cl, "obs": obs, "x": spp}


class LimitsTest(WorkspaceTest):
    def refuses(self, kind, text, cause, verb=None):
        """With no text, the file is as the test left it."""
        if text is not None:
            self.write(f"f.{kind}", text)
        command = f"{CAP}exec tae {verb or VERBS.get(kind, 'check')} f.{kind}"
        with self.subTest(kind=kind, cause=cause):
            done = self.call("sh", "-c", command, status=1)
            self.assertRegex(done.stdout + done.stderr, cause)

    def test_size_of_a_file(self):
        for kind in (*LANGUAGES, "mdf", "par"):
            os.truncate(self.write(f"f.{kind}", ""), 64 * MB + 1)
            self.refuses(kind, None, r"over (64 MB|\d+ bytes)")
        os.truncate(self.write("f.x", ""), 16 * MB + 1)
        self.refuses("x", None, f"over {16 * MB} bytes")

    def test_length_of_a_line(self):
        self.refuses("pdf", tcl("write " + "x " * 8 * MB), "LONGCMDLINE")

    def test_length_of_a_string(self):
        self.refuses("pdf", tcl('let s = "x"\nloop\nlet s = s // s\nend-loop'), f"{16 * MB} bytes")
        self.refuses("cl", cl('s = "x"\nwhile (yes) s = s // s'), f"{16 * MB} bytes")
        self.refuses("obs", obs(f"string s({16 * MB + 1})"), str(16 * MB))

    def test_arguments(self):
        many = "1," * 200_001 + "1"
        self.refuses("cl", cl(f"print ({many})"), "200000 parts")
        self.refuses("obs", obs(f"show {many}"), "200000 parts")
        self.refuses("x", spp(f"call f ({many})"), "200000 parts")
        self.refuses("par", "p,i,h" + "," * 200_001, "200000 parts")

    def test_nested_blocks(self):
        self.refuses("pdf", tcl("if (1=1) " * 100_000 + "nop"), "200 IFs")
        self.refuses("pdf", None, "200 IFs", verb="check")
        self.refuses("obs", obs("if (1=1)\n" * 1000 + "endif\n" * 1000), "200 deep")
        for kind in ("cl", "x"):
            self.refuses(kind, LANGUAGES[kind]("{\n" * 1000 + "}\n" * 1000), "200 deep")
            chain = "if (i == 1) i = 1\n" + "else if (i == 2) i = 2\n" * 1000
            self.refuses(kind, LANGUAGES[kind](chain), "200 deep")

    def test_expressions(self):
        for kind, program in LANGUAGES.items():
            self.refuses(kind, program("i = " + "(" * 1000 + "1" + ")" * 1000), "200 deep")
            self.refuses(kind, program("i = 1" + "+1" * 2001), "2000 operators")
            chains = "(" * 50 + "1" + ("+1" * 900 + ")") * 50
            self.refuses(kind, program("i = " + chains), "2000 operators")

    def test_recursion(self):
        self.refuses("pdf", tcl("f"), "1000 deep")
        self.refuses("cl", "task $f = f.cl\nf\n", "1000 deep")
        self.refuses("obs", obs("q()") + "procedure q()\nq()\nendprocedure\n", "nested too deeply")

    def test_recursion_from_deep_in_blocks(self):
        self.refuses("pdf", tcl("if (1=1) " * 199 + "f"), "MAXPNEST")
        self.refuses("cl", "task $f = f.cl\n" + "if (yes) {\n" * 190 + "f\n" + "}\n" * 190,
                     "CL-NEST")
        deep = "if (1=1)\n" * 190 + "q()\n" + "endif\n" * 190
        self.refuses("obs", obs("q()") + f"procedure q()\n{deep}endprocedure\n", "OBS-LIMIT")

    def test_counts_of_values(self):
        self.refuses("pdf", tcl("local v count=10000001"), "10000000")
        self.refuses("cl", cl("int a[600000], b[600000]"), "over 1000000 elements")
        self.refuses("par", "a,ai,h,1,600000,1\nb,ai,h,1,600000,1\n", "over 1000000 elements")
        self.refuses("obs", obs("int a(10000001)"), "10000000")
        self.refuses("obs", obs("".join(f"int a{n}(9000000)\n" for n in range(6))), "50000000")
        self.refuses("x", "procedure t()\nreal a[2000000000]\nbegin\na[1] = 0\nend\n", "SPP-LIMIT")

    def test_text_that_multiplies(self):
        doubling = "".join(f"define A{n + 1} A{n} A{n}\n" for n in range(40))
        self.refuses("x", doubling + spp("A40"), "100000 characters")
        self.write("empty.h", "")
        self.refuses("x", 'include "empty.h"\n' * 1001, "1000 files")
        references = ".reference .title\n" * 70
        text = f"process\nparm a\nend-proc\n.title\n{'x' * MB}\n.help\n{references}"
        self.refuses("pdf", text, "64 MB", verb="check")

    def test_files_that_hold_no_plain_text(self):
        self.refuses("cl", " \n", "is empty")
        self.refuses("cl", None, "is empty", verb="cl -f")
        self.assertIn("the file is empty", self.tae("check", "f.cl"))
        self.refuses("cl", cl("\x1b[32mi\x1b[0m = 1"), "colour code")
        self.refuses("obs", obs("\x1b[32mi\x1b[0m = 1"), "colour code")
        self.refuses("par", "a,i,h,1\nb\x1b[0m,i,h,1\n", "colour code")
