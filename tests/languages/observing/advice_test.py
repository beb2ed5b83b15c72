"""Slips say what to write, and nulls say where they came from."""
from workspace import WorkspaceTest

SYSTEM = """system
  int i, j, v(3); real x; string s(8), id(8)
  set src catalog (id)
    j
  endset
  def cat of src
    a, 1
  enddef
endsystem
"""
HELPERS = """
proc test(p)
  if (p > 0); endif
endproc
proc give(p; q)
  q = p
endproc
int func same(n)
  return n
endfunc
"""

SLIPS = {
    "if (i > 1 || i < 0); endif": "write | between",
    "if (i > 1 or i < 0); endif": "write | between",
    "if (i > j or (i < 0)); endif": "write | between",
    "if (i > 1 and i < 5); endif": "write & between",
    "if (i > 1 && i < 5); endif": "write & between",
    "if (i > 1 .AND. i < 5); endif": "write & between",
    "if (i .gt. 1); endif": "<, <=, > or >=",
    "if (not i > 1); endif": "!(condition)",
    "if (not (i > 1)); endif": "!(condition)",
    "if (!i); endif": "!(condition)",
    "if (i <> 1); endif": "write !=",
    "if (i /= 1); endif": "write !=",
    "if (i == 1); endif": "compares with =",
    "if (i is null); endif": "x = null",
    "x = x ** 2": "pow(x, y)",
    "x = 2^3": "pow(x, y)",
    "i = i % 2": "mod(x, y)",
    "i = 1 << 2": "lshift",
    "i++": "n = n + 1",
    "i += 2": "n = n + 1",
    "i -= 2": "n = n - 1",
    "i := 2": "write = to assign",
    "v[1] = 2": "a(i)",
    "show 'a[', v[i]": "a(i)",
    "v = [1, 2]": "an element at a time",
    "int up = 0": "int n; n = 0",
    "float y": "real or double",
    "integer :: k": "write int",
    "real :: y": "without ::",
    "call test(1)": "without the word call",
    "test": "as in p()",
    "# it's late; go on,": "a comment starts with //",
    "#note this": "a comment starts with //",
    "i = 1 # one": "a comment starts with //",
    "i = 1 ! one": "a comment starts with //",
    "! a note": "a comment starts with //",
    "if (i = 1)\nelse if (i = 2)\nelse\nendif": "write elseif",
    "if (i = 1)\nelif (i = 2)\nendif": "write elseif",
    "if (i = 1)\nend if": "write endif",
    "if (i = 1) then\nendif": "nothing after the condition",
    "while (i = 1):\nendwhile": "nothing after the condition",
    "if (i = 1) j = 2\nendif": "on the next line",
    "if i = 1\nendif": "write if (condition)",
    "pause until lst > 1h": "pause until (condition)",
    "for (i = 0; i < 3; i++)\nendfor": "for i = 1, n",
    "for i in range(3)\nendfor": "for i = 1, n",
    "for i = 1 to 3\nendfor": "for i = 1, n",
    "do i = 1, 3": "for i = 1, n",
    "print *, i": "write show",
    "print(i)": "write show",
    "show(i, j)": "without parentheses",
    "sleep(5)": "pause until (elapsed",
    "i = True": "no true or false",
    "x = None": "write null",
    "x = log2(8)": "log(x) / log(2)",
    "x = 16.5mJy": "for 1mJy write 1e-3Jy",
    "x = 2THz": "for 1THz write 1e12Hz",
    "x = 2kW": "for 1kW write 1e3W",
    "show 30deg": "write d",
    "show 1985 october 30": "did you mean Oct",
}

NULLS = {
    "j = 1; if (j < i + 1); endif": "i is null, and null cannot be compared",
    "x = i * 2; j = int(x); if (j > 0); endif": "j is null, which came from i,",
    "i = 2; v(1) = 1; if (v(i) > 0); endif": "v(2) is null",
    "test(x + 1)": "p is null, which came from x,",
    "give(x; j); show v(j)": "j is null, which came from x, and a subscript of v",
    "if (same(i) > 0); endif": "the result of same is null, which came from i,",
    "pause until (lst > 1h)": "lst is null, which came from longitude,",
    "id = s; src = id": "id is null, which came from s, and so no key",
    "j = i; j = 1; j = null; if (j > 0); endif": "j is null, and",
}


class AdviceTest(WorkspaceTest):
    def messages(self, statements, command, status):
        self.write("p.obs", f"{SYSTEM}program p\n{statements}\nendprogram\n{HELPERS}")
        return self.call("tae", command, "p.obs", status=status).stderr

    def test_a_slip_gives_one_error_that_says_what_to_write(self):
        for statements, advice in SLIPS.items():
            with self.subTest(statements):
                said = self.messages(statements, "check", 1)
                self.assertIn(advice, said)
                self.assertIn("1 error and", said)

    def test_no_unit_of_another_scale_is_suggested(self):
        for unit in ["mJy", "uJy", "kV", "mK", "us", "dBW", "THz", "kms", "pm", "mas"]:
            with self.subTest(unit):
                self.assertNotIn("did you mean", self.messages(f"x = 16.5{unit}", "check", 1))

    def test_a_null_names_its_source(self):
        for statements, source in NULLS.items():
            with self.subTest(statements):
                self.assertIn(source, self.messages(statements, "run", 1))

    def test_check_warns_once_of_a_variable_that_is_never_assigned(self):
        self.assertRegex(self.messages("show i + i, lst", "check", 0),
                         r"^p.obs:11:6: warning: i is never assigned.*\n"
                         r".*: longitude is never assigned, so lst .*\n0 errors and 2 warnings")

    def test_sets_outputs_and_loops_assign(self):
        self.assertEqual(self.messages("src = a; give(1; x); for i = 1, dim(v); endfor\n"
                                       "show id, j, x, i, src, utc", "check", 0), "")
