"""The strings, conversions and vector operators of the SPP runtime, and its table of signatures."""
import re
from pathlib import Path

from workspace import BIN, WorkspaceTest

RUNTIME = Path(__file__).parents[3] / "languages/spp/runtime"
VARIABLES = """
char s[80], pattern[80], c
int n, ip, first, last, k[9], stops[20]
short h[9]
real r, mean, sigma, a[9], b[9]
double d
complex x
"""
HELPERS = """
int procedure falling (i, j)
int i, j
begin
    return (j - i)
end

real procedure marked (r)
real r
begin
    return (r - 100)
end

real procedure refused (r)
real r
begin
    call error (7, "no root")
end
"""
PRINTERS = {"i": ("%d", "pargi"), "s": ("%s", "pargstr"), "r": ("%.6g", "pargr"),
            "d": ("%.12g", "pargd"), "b": ("%b", "pargb")}


class LibraryTest(WorkspaceTest):
    def check(self, functions: str, *rows: tuple[str, str, str]) -> None:
        """A row is statements, what to print after them (`i:n | s:text`), and the right line."""
        body = ""
        for statements, values, _ in rows:
            shown = [(*PRINTERS[value[0]], value[2:]) for value in values.split(" | ")]
            body += f"\tip = 1; {statements}\n"
            body += '\tcall printf ("%s\\n")\n' % " ".join(field for field, _, _ in shown)
            body += "".join(f"\tcall {parg} ({value})\n" for _, parg, value in shown)
        self.write("t.x", f"task t\n{HELPERS}\nprocedure t ()\n{VARIABLES}{functions}\n"
                          f"begin\n{body}end\n")
        self.tae("spp", "t.x", "-o", "t")
        lines = self.call("./t", "t").stdout.splitlines()
        self.assertEqual(len(lines), len(rows))
        for line, (statements, values, right) in zip(lines, rows):
            with self.subTest(statements=statements, values=values):
                self.assertEqual(line, right)

    def test_the_tables_name_just_what_the_runtime_defines(self) -> None:
        listed = []
        for table in RUNTIME.rglob("*.sig"):
            text = re.sub("#.*", "", table.read_text())
            for name, letters in re.findall(r"([\w$]+) *\(.*\)(?: +for (\w+))?", text):
                listed += [name.replace("$", letter) for letter in letters or "$"]
        archive = BIN.parent / "languages/spp/runtime/libtae_spp_runtime.a"
        symbols = self.call("nm", "--portability", "--defined-only", str(archive)).stdout
        defined = re.findall(r"^([a-z]\w*)_ [TW] ", symbols, re.MULTILINE)
        self.assertIn("strcpy", listed)
        self.assertCountEqual(listed, defined)

    def test_strings(self) -> None:
        self.check(
            "int\tgstrcpy(), gstrcat(), strcmp(), strncmp(), strdic(), strsearch(), strldxs()\n"
            "int\tnowhite(), gstrdetab(), gstrentab()\nbool\tstrlt()",
            ('n = gstrcpy ("abcdef", s, 4)', "i:n | s:s", "4 abcd"),
            ('n = gstrcat ("xyz", s, 6)', "i:n | s:s", "6 abcdxy"),
            ('call strupr (s)', 's:s | i:strcmp ("a", "d") | i:strncmp ("abc", "abd", 2)',
             "ABCDXY -3 0"),
            ('n = strsearch ("a needle", "need")', 'i:n | b:strlt ("ab", "abc")', "7 yes"),
            ('n = strldxs ("/$", "a$b/c")', "i:n", "4"),
            ('call strcpy (" me", s, 9); n = strdic (s, s, 80, "|sum|mean|")', "i:n | s:s",
             "2 mean"),
            ('n = strdic ("me", s, 80, "|mean|median|")', "i:n", "0"),
            ('n = strdic ("log", s, 80, ",log10,log,")', "i:n | s:s", "2 log"),
            ('n = nowhite (" a\\tb c\\n", s, 80)', "i:n | s:s", "3 abc"),
            ('call strpak (s, s, 80); call strupk (s, s, 2)', "s:s", "ab"),
            ('call gstrsettab (stops, 20, 5, 4); n = gstrdetab ("a\\tb\\tc", s, 19, stops)',
             "s:s", "a   b   c"),
            ('n = gstrentab ("a   b c", s, 19, stops)', "s:s", "a\tb c"),
            ('k[1] = 1; k[2] = 2; k[3] = 3; call strsrt (k, "cab", 3)', "i:k[1] | i:k[3]", "2 1"))

    def test_bytes(self) -> None:
        self.check(
            "",
            ('call strpak ("abcde", s, 80); call bswap2 (s, 1, s, 1, 5); call strupk (s, s, 80)',
             "s:s", "badce"),
            ("call chrpak (s, 1, s, 1, 5); call bswap4 (s, 2, s, 1, 4); "
             "call chrupk (s, 1, s, 1, 5)", "s:s", "ecdae"),
            ("call bytmov (s, 1, s, 3, 4)", "s:s", "eecae"))

    def test_patterns(self) -> None:
        def match(pattern: str, text: str) -> str:
            return (f'n = patmake ("{pattern}", pattern, 80); '
                    f'n = gpatmatch ("{text}", pattern, first, last)')

        self.check(
            "int\tstrmatch(), patmake(), gpatmatch(), patindex()",
            ('n = strmatch ("  End x", "^#{end}")', "i:n", "6"),
            ('n = strmatch ("a.x.y", ".?$")', "i:n", "6"),
            ('n = strmatch ("ab", "ab?")', "i:n", "0"),
            (match("[0-9][0-9]*", "ngc4486a"), "i:n | i:first | i:last", "8 4 7"),
            (match("^a?*%.x$", "ab.x.x"), "i:n | i:patindex (pattern, 1)", "7 5"),
            (match("{m}[^0-9]", "M3 Mx"), "i:first", "4"),
            (match("^b", "ab"), "i:n", "0"),
            ('n = patmake ("[ab", pattern, 80)', 'i:n | i:patmake ("abcdef", pattern, 8)', "-1 -1"))

    def test_conversions(self) -> None:
        self.check(
            "int\tctoi(), ctor(), ctod(), gctod(), gctol(), ctox(), lexnum(), ctowrd(), ctotok()\n"
            "int\tcctoc(), ctocc(), itoc(), gltoc(), dtoc()",
            ('n = ctoi (" -42x", ip, first)', "i:n | i:ip | i:first", "3 5 -42"),
            ('n = ctor ("INDEF", ip, r)', "i:n | r:r", "5 INDEF"),
            ('n = ctor ("1e60", ip, r)', "i:n", "0"),
            ('n = ctod ("-12:30:36 ", ip, d)', "i:n | d:d", "9 -12.51"),
            ('n = ctod ("12h30m", ip, d)', "i:n | d:d", "6 12.5"),
            ('n = ctod ("1.5d3e", ip, d)', "i:n | d:d", "5 1500."),
            ('n = ctod (" dog", ip, d)', "i:n", "0"),
            ('n = ctod (":7", ip, d)', "i:n", "0"),
            ('n = gctod ("1Fx", ip, d)', "i:n | d:d", "3 31."),
            ('n = gctol ("-17b", ip, first, 8)', "i:ip | i:first", "5 -15"),
            ('n = ctox ("(1, -2.5)", ip, x)', "i:n | r:aimag (x)", "9 -2.5"),
            ('n = lexnum ("12e+", ip, last)', "i:n | i:last", "-3 2"),
            ('n = ctowrd (" \'a b\' c", ip, s, 80)', "i:n | i:ip | s:s", "5 7 a b"),
            ('n = ctotok ("a.b<=3", ip, s, 80); last = ctotok ("a.b<=3", ip, s, 80)',
             "i:n | i:last | s:s", "1 3 <="),
            ('n = ctotok ("abcdef", ip, s, 3)', "i:ip | s:s", "7 abc"),
            ('n = cctoc ("\\\\101", ip, c)', "i:n | i:int (c)", "4 65"),
            ('c = 1; n = ctocc (c, s, 80)', "s:s", "^A"),
            ("n = itoc (-1234, s, 4)", "s:s", "****"),
            ("n = gltoc (-1, s, 80, -16)", "s:s", "FFFFFFFF"),
            ("first = 'h'; n = dtoc (12.51d0, s, 80, 1, first, 20)", "i:n | s:s", "10 12:30:36.0"))

    def test_scalars(self) -> None:
        self.check(
            "int\tandi(), xori(), shifti(), bitupk()\nreal\turand()\nbool\tfp_equalr()\n"
            "extern\tfalling()",
            ("n = shifti (-16, -2)", "i:n | i:andi (12, 10) | i:xori (12, 10)", "-4 8 6"),
            ("n = 255; call bitpak (2, n, 5, 3)", "i:n | i:bitupk (n, 5, 4)", "175 10"),
            ("n = 1; r = urand (n)", "i:n | r:r", "1522017962 0.708745"),
            ("r = 1234.501", "b:fp_equalr (r, 1234.5) | b:fp_equalr (r, 1234.6)", "yes no"),
            ("k[1] = 2; k[2] = 9; k[3] = 4; call qsort (k, 3, falling)", "i:k[1] | i:k[3]", "9 2"))

    def test_vectors(self) -> None:
        three = "r:b[1] | r:b[2] | r:b[3]"
        self.check(
            "real\tasumr(), asums(), adotr(), amedr(), asokr(), marked(), refused()\n"
            "int\taravr(), errcode()\nextern\tmarked(), refused()",
            ("a[1] = 4; a[2] = -1; a[3] = 9; a[4] = 2; call alimr (a, 4, r, mean)",
             "r:r | r:mean | r:asumr (a, 4) | r:adotr (a, a, 4) | r:amedr (a, 4)",
             "-1. 9. 14. 102. 2."),
            ("call aavgr (a, 3, mean, sigma)", "r:mean | r:sigma", "4. 5."),
            ("call aavgr (a, 1, mean, sigma)", "r:mean | r:sigma", "4. INDEF"),
            ("call asrtr (a, b, 3)", three, "-1. 4. 9."),
            ("call amovr (b, b[2], 2)", three, "-1. -1. 4."),
            ("call altrr (a, b, 3, 1., 2., 3.)", three, "13. 3. 23."),
            ("call amapr (a, b, 3, 0., 8., 100., 0.)", three, "50. 100. 0."),
            ("call apowkr (a, -1, b, 2)", three, "0.25 -1. 0."),
            ("call asqrr (a, b, 3, marked)", three, "2. -101. 3."),
            ("call aclrr (b, 3)\n\tiferr (call asqrr (a, b, 3, refused))\n\t\tn = errcode ()",
             "i:n | r:b[1] | r:b[3]", "7 2. 0."),
            ("call abavr (a, b, 2, 2)", "r:b[1] | r:b[2]", "1.5 5.5"),
            ("call abltkr (a, 4., k, 3)", "i:k[1] | i:k[2]", "0 1"),
            ("call adivkr (a, -2., b, 3); call achtri (b, k, 3)", "i:k[2] | i:k[3]", "0 -4"),
            ("call achtrs (a, h, 3)", "r:asums (h, 3)", "12."),
            ("call amovkr (5., b, 9); b[9] = 99; n = aravr (b, 9, mean, sigma, 2.)",
             "i:n | r:mean", "8 5."),
            ("call amed3r (a, a[2], b, b, 3)", three, "4. 5. 5."),
            ("r = asokr (a, 4, 3)", "r:r", "4."))
