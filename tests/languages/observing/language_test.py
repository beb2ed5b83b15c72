"""The rules of the observing language, a line each."""
import re
from pathlib import Path

from workspace import WorkspaceTest

DECLARED = """system
  int i, v(3), g(2, 2); short h; real r; double x; angle a; time t; date d; string s(8), id(8)
  set src catalog (id)
    i, a
  endset
  set rx
    h, v, s
  endset
  def cat of src
    A1, 1, 10 30; 3c48, 2, -0 30
  enddef
  def modes of rx
    2(2(7)), 'x'; v(2) = 5
  enddef
  external proc tool(first, second; result)
endsystem
"""
LINE = DECLARED.count("\n") + 2
HELPERS = """
proc echo(p)
  show p
endproc
proc copy(p; q)
  q = p
endproc
proc pick(p, n)
  src = p(n)
endproc
proc spoil(p)
  src = null; show p; src = p
endproc
proc fill(; p)
  p(dim(p)) = 9
endproc
int func depth(n)
  int n
  if (n = 0); return 0; endif
  return 1 + depth(n - 1)
endfunc
"""
TOOL = """procedure
parm first real count=0:3
parm second string default="none"
parm result name
body
write "&first &second"
let result = 4
end-proc
"""

SHOWN = {
    "show 12:30m, 2:30s, 12 30 15s, 12:30'": "12h30m00.000s 00h02m30.000s 12h30m15.000s "
                                             "12d30'00.00\"",
    "show 400d, 1h5m, 5m30s": "400d00'00.00\" 01h05m00.000s 00h05m30.000s",
    "show -2147483648, 2147483648, -0x10, - -1, +2": "-2147483648 2147483648 -16 1 2",
    "x = -5m; a = 4m; show x, a, 5m + 1, 5m / 5": "-5 01d00'00.00\" 6 00h01m00.000s",
    "if (1.1kHz = 1100); show 'exact'; endif": "exact",
    "show -7 / 2, 7 / 2.0, mod(-7, 3), mod(7, -3), mod(7.5, 2)": "-3 3.5 2 -2 1.5",
    "h = 32767; show h + h, -h": "65534 -32767",
    "i = -2.9; r = 0.1; show i, r, r + 0": "-2 0.1 0.100000001490116",
    "show i / 0, pow(x, 0), and(i, 1), d + 1, int(t)": "null null null null null",
    "show 2000 mar 1 - 1, 1900 feb 28 + 1": "2000 Feb 29 1900 Mar 01",
    "int lst, sin(2); lst = 1; sin(2) = 3; show lst, sin(2)": "1 3",
    "int #n$@_?; #N$@_? = 1; show #n$@_?": "1",
    "rx = modes; show rx; rx = modes(2); show v": "rx(h=7, v=(7, 7, 7), s=x)\n(7, 5, 7)",
    "src = a1 // comment\nshow a; id = '3C48'; src = id; show src":
        "10d30'00.00\"\nsrc(id=3c48, i=2, a=-00d30'00.00\")",
    "src = a1; echo(src); echo(v); echo('q'); echo(5m); echo(null)":
        "src(id=A1, i=1, a=10d30'00.00\")\n(null, null, null)\nq\n00h05m00.000s\nnull",
    "copy(2; a); copy('ab'; s); copy(2.7; g(1, 2)); show a, s, g":
        "02d00'00.00\" ab (null, null, 2, null)",
    "pick(cat, 2); spoil(src); show id": "src(id=3c48, i=2, a=-00d30'00.00\")\n3c48",
    "fill(; v); show v": "(null, null, 9)",
    "show depth(1000)": "1000",
    "for i = 1, 9; if (i = 4); break; endif; endfor; show i; return; show 0": "4",
    "v(1) = 1; v(2) = 2; tool(v, 90m; x); show x":
        "(1.000000000000e+00,2.000000000000e+00) 01h30m00.000s\n4",
    "tool(1h30m, 1985 oct 5; t); show t": "1.500000000000e+00 1985 Oct 05\n04h00m00.000s",
}

REFUSED = {
    "a = 12d61'": "minutes must be below 60",
    "a = 12.5d30'": "only the last field",
    "a = 12h30'": "do not mix",
    "t = 1h30s": "in order",
    "show 12 30": "needs a last mark",
    "x = 12 30": "cannot become a double",
    "x = 3 GHs": "did you mean GHz",
    "i = 0o8": "octal digits",
    "i = 0x100000000": "32 bits",
    "d = 1900 feb 29": "Feb 1900 has days 1 to 28",
    "x = 1d": "an angle cannot become a double",
    "d = 46368": "cannot become a date",
    "show a * a": "cannot take an angle and an angle",
    "show 1 / t": "cannot take an int and a time",
    "show d + 1.5": "cannot take a date and a double",
    "show sqrt(a)": "plain number",
    "show and(1.0, 1)": "integers",
    "if (i); endif": "a condition is due",
    "i = (1 < 2)": "not a condition",
    "if (1 < i < 3); endif": "chained",
    "if (i == 1); endif": "no ==",
    "if (s < 'a'); endif": "only with = and !=",
    "if (s = 1); endif": "cannot be compared",
    "s = 'abc": "inside a string",
    "show i, nme": "nme is not declared",
    "int i": "already declared in the system block",
    "int n, N": "already declared",
    "int while": "keyword while",
    "int big(2, 2, 2, 2)": "three dimensions",
    "int big(100000, 100000)": "the extent",
    "utc = 1h": "cannot be changed",
    "v = 1": "an element at a time",
    "show g(1)": "takes 2 subscripts",
    "break": "outside any loop",
    "return 1": "only a function",
    "endif": "no open block",
    "while (i = 1)": "no endwhile",
    "for x = 1, 2; endfor": "declared as an int",
    "for i = 1, 2, 0; endfor": "cannot be 0",
    "echo()": "takes 1 input, not 0",
    "copy(1; 2)": "not a variable",
    "show depth('a')": "only numbers",
    "show echo(1)": "gives no value",
    "tool(cat, 1; i)": "a default cannot be passed",
    "rx = cat": "no catalog",
    "show cat": "cannot be shown",
    "catalog = modes": "no catalog key",
    "def more of src; b, 1; enddef": "ends before its item for a",
    "def more of src; b, 1, 2, 3; enddef": "more items",
    "def more of src; b, 1, 2; B, 1, 2; enddef": "twice",
    "def more of src; i = 1; enddef": "needs its key",
    "def more of src; b, i = 1; enddef": "all its items or none",
    "def more of rx; h = 40000; enddef": "too large for a short",
    "def more of rx; v = 4(1); enddef": "room for 3",
    "def more of rx; s = toolongaword; enddef": "at most 8",
    "show " + "(" * 9000 + "1" + ")" * 9000: "nested more than",
    "show " + "1 + " * 9000 + "1": "operators in a row",
    "repeat; " * 9000: "nested more than",
}

FAILING = {
    "show 1 / 0": "division by zero",
    "h = 32768": "too large for a short",
    "r = 1e39": "too large for a real",
    "show 1e308 * 10": "infinite",
    "show sqrt(-1)": r"sqrt\(-1\) is undefined",
    "show mod(1, 0)": "undefined",
    "show lshift(1, 32)": "0 to 31",
    "show v(4)": "allowed: 1 to 3",
    "show v(i)": "is null",
    "if (i > 0); endif": "null cannot be compared",
    "if (s = 'a'); endif": "null cannot be compared",
    "for i = 1, h; endfor": "null cannot be compared",
    "src = s": "is null",
    "src = 3c49": "did you mean 3c48",
    "rx = modes(3)": "no entry 3",
    "v(2) = 1; tool(v, 1; i)": "element 1 of v is null",
    "tool('a', 1; i)": "a string, but first is",
}


class LanguageTest(WorkspaceTest):
    def setUp(self):
        super().setUp()
        self.write("tool.pdf", TOOL)

    def attempt(self, statements, command="run", status=0):
        self.write("p.obs", f"{DECLARED}program p\n{statements}\nendprogram\n{HELPERS}")
        return self.call("tae", command, "p.obs", status=status)

    def test_what_is_shown(self):
        for statements, shown in SHOWN.items():
            with self.subTest(statements):
                self.assertEqual(self.attempt(statements).stdout, shown + "\n")

    def test_faults_found_before_anything_runs(self):
        for statements, why in REFUSED.items():
            with self.subTest(statements[:60]):
                done = self.attempt("show 1; " + statements, status=1)
                self.assertEqual(done.stdout, "")
                self.assertRegex(done.stderr, rf"^p\.obs:{LINE}:\d+: error: .*{why}")

    def test_faults_found_when_the_statement_runs(self):
        for statements, why in FAILING.items():
            with self.subTest(statements):
                done = self.attempt("show 1; " + statements, status=1)
                self.assertEqual(done.stdout, "1\n")
                self.assertRegex(done.stderr, rf"^p\.obs:{LINE}:\d+: error: .*{why}")

    def test_runaway_recursion_names_its_callers(self):
        self.assertRegex(self.attempt("show depth(-1)", status=1).stderr,
                         r"nested too deeply.*\n  called from p\.obs:\d+\n(.*\n){7}  and \d+ more")

    def test_check_reports_every_fault_once(self):
        done = self.attempt("a = 1d99'\nif (i = )\n  show nme + 1, nme\nendif\nd = 85 feb 30",
                            "check", status=1)
        self.assertEqual(re.findall(r"p\.obs:(\d+):(\d+): error", done.stderr),
                         [(str(LINE + row), str(column))
                          for row, column in [(0, 5), (1, 9), (2, 8), (4, 5)]])

    def test_a_broken_declaration_raises_no_false_alarms(self):
        self.assertIn("1 error and", self.attempt("int n m\nn = m", "check", status=1).stderr)

    def test_check_warns_of_what_would_stop_the_night(self):
        done = self.attempt("src = 3c84\ntool('a', 1; i)\ntool(src, 1; i)\ntool(1, 2; i)", "check")
        self.assertRegex(done.stdout + done.stderr,
                         r"warning: 3c84 is in no catalogue.*did you mean 3c48.*\n"
                         r".*warning: the call does not fit tool: .*first.*\n"
                         r".*warning: .*has 4 inputs.*\n0 errors and 3 warnings")
        (self.folder / "tool.pdf").unlink()
        done = self.attempt("tool(1, 2; i)", "check")
        self.assertIn("warning: there is no proc tool", done.stdout + done.stderr)

    def test_every_line_end_counts_once(self):
        for end in ["\n", "\r", "\r\n", "\n\r"]:
            (self.folder / "p.obs").write_bytes(
                end.join(["program p", "show 1 + \\", "2", "show", "endprogram", ""]).encode())
            self.assertEqual(self.tae("run", "p.obs"), "3\np.obs:4 in p\n", repr(end))

    def test_a_start_must_exist(self):
        self.attempt("")
        self.assertIn("OBS-CLOCK", self.refusal("run", "p.obs", "--clock", "sim",
                                                "--start", "1985-02-29T00:00:00"))

    def test_the_example_of_the_manual_runs(self):
        page = (Path(__file__).parents[3] / "docs/observing.md").read_text()
        self.write("two.obs", page.split("```\n")[1])
        self.write("track.pdf", "procedure\nparm name\nparm (ra, dec) real\nparm ok name\n"
                                "body\nlet ok = 1\nend-proc\n")
        self.assertRegex(self.tae("run", "two", "clock=sim", "start=2026-03-20T23:00:00"),
                         r"^3C48 done at .*\n3C286 done at ")
