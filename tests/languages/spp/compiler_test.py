"""The rules of SPP's types, calls and statements, a few lines each."""
from workspace import WorkspaceTest

HEAD = """task t
procedure t()
int i, n, v[3], m[2,2], half()
real x
double d
short h
bool b
char s[4]
pointer p
"""
LINE = HEAD.count("\n") + 1
OTHERS = """
int procedure half (n)
int n
begin
    if (n < 0)
        call error (7, "negative")
    return (n / 2)
end
procedure show (n)
int n
begin
    call printf ("%d ")
        call pargi (n)
end
procedure letter (c)
char c
begin
    call show (int (c))
end
"""

PRINTED = {
    "h = 30000; call show (h * 100000)": "3000000000",
    "call show (2 ** 40 / 2 ** 38); n = -1; call show (n ** -3)": "4 -1",
    "n = 7; call show (mod (-n, 3) + sign (2, -n) + dim (n, 9) + max (1, n, 3))": "4",
    "x = -2.5; call show (nint (x)); call show (int (aint (x)))": "-3 -2",
    "call letter ('a'); n = 1; call letter ('a' + n)": "97 98",
    "n = 0\ndo x = 0.5, 2., 0.5\nn = n + 1\ncall show (n)": "4",
    "h_ = 6; call show (int (h))": "6",
    "call show (LATER)\ndefine LATER 8": "8",
    "v[1] = 5; x = 1.9; call show (v[x])": "5",
    "iferr {\nif (half (-1) > 0)\ncall show (1)\nelse\ncall show (2)\n} then\ncall show (3)": "3",
    "iferr {\nfor (i = 2; i < 9; i = half (i) - 2)\ncall show (i)\n} then\ncall show (0)": "2 -1 0",
    "do i = 1, 3\nswitch (i) {\ncase 1:\nrepeat\nbreak\ncase 2:\nbreak\n}\ncall show (i)": "2",
}

REFUSED = {
    "k = 1": "k is not declared",
    "n = strlen (s)": r"add: int strlen\(\)",
    "n = v": "whole array",
    "n[1] = 2": "not an array",
    "half (1) = 2": "not an array",
    "if (n) ;": "a bool is due",
    "b = 1": "int cannot be stored in bool",
    "b = b == 1": "cannot be compared",
    "n = 1 / 0": "division by zero",
    "n = and (x, 1)": "cannot take real",
    "n = mod (1)": "takes 2 arguments",
    "call show (1, 2)": "takes 1 argument, not 2",
    "call show (x)": "is real, where int is due",
    "call pargd (1.0)": "is real, where double is due",
    "call immap (s)": "immap is neither",
    "call shw (1)": "did you mean show",
    "goto 10": "no label 10",
    "next": "outside any loop",
    "return (1)": "returns no value",
    "do i = 1, 2, 0; n = 1": "cannot be 0",
    "switch (n) { case i: ; }": "constant integer",
    "switch (n) { case 1-5, 3: ; }": "3 is a case twice",
    "n = 99999999999999999999": "64 bits",
}

REFUSED_DECLARATIONS = {
    "real n": "already declared as int",
    "int w[n]": "positive constant",
    "double w[100000,100000]; data w /1/": "1 GB",
    "data v /1, 2, 3, 4/": "more values",
    "data i, n /1/": "no value left for n",
    "data v[4] /1/": "allowed: 1 to 3",
    "data n /i/": "needs a constant",
    "common /c/ q": "q is not declared",
    "common /show/ n": "name of a procedure",
    "%      character*8 name": "Fortran",
}


class CompilerTest(WorkspaceTest):
    def compile(self, body, *flags, declarations="errchk half", status=0):
        self.write("p.x", f"{HEAD}{declarations}\nbegin\n{body}\nend\n{OTHERS}")
        return self.call("tae", "spp", "p.x", *flags, status=status).stderr

    def test_what_is_printed(self):
        self.compile('\ncall printf ("\\n")\n'.join(PRINTED))
        self.assertEqual([line.strip() for line in self.call("./p", "t").stdout.splitlines()],
                         list(PRINTED.values()))

    def test_every_fault_is_reported_in_one_run(self):
        said = self.compile("\n".join(REFUSED), status=1).splitlines()
        for row, (statement, why) in enumerate(REFUSED.items()):
            with self.subTest(statement):
                self.assertRegex(said[row], rf"^p\.x:{LINE + 2 + row}:\d+: error: .*{why}")

    def test_faulty_declarations(self):
        for declaration, why in REFUSED_DECLARATIONS.items():
            with self.subTest(declaration):
                body = "w[1,1] = 1" if "GB" in why else ""
                said = self.compile(body, declarations=declaration.replace("; ", "\n"), status=1)
                self.assertRegex(said, rf"^p\.x:\d+:\d+: error: .*{why}")

    def test_a_call_that_does_not_fit_may_be_permitted(self):
        self.assertIn("warning: show takes 1", self.compile("call show (1, 2)", "--permissive"))
        self.assertEqual(self.call("./p", "t").stdout.strip(), "1")

    def test_bad_subscripts_become_messages(self):
        for body, why in {"n = 3; m[1,n] = 1": "3 of m", "n = 0; i = v[n]": "0 of v",
                          "call malloc (p, 2, TY_REAL); Memr[p+2] = 1": "Memr"}.items():
            with self.subTest(body):
                self.compile("s[5] = EOS; " + body, "--check-bounds")
                done = self.call("./p", "t", status=None)
                self.assertIn(done.returncode, range(1, 126))
                self.assertRegex(done.stderr, rf"p\.x:{LINE + 2}.*{why}")
