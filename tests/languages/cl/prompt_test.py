"""The CL and its tasks' forms, in a real terminal."""
from procs_test import DECLARE, SCALE, needs_iraf
from terminal import TerminalTest


class PromptTest(TerminalTest):
    def setUp(self):
        super().setUp()
        self.write("scale.cl", SCALE)
        self.write(".iraf/loginuser.cl", DECLARE + "keep\n")

    def cl(self, iraf="/nonexistent/"):
        terminal = self.start("env", f"iraf={iraf}", "tae", "cl")
        terminal.expect_last("cl>")
        return terminal


class Typing(PromptTest):
    def test_continuation_recall_and_logout(self):
        terminal = self.cl()
        terminal.enter("for (i = 1; i < 3; i += 1) {")
        terminal.expect_last(">>>")
        terminal.enter("print (i) }")
        terminal.expect_last("1", "2", "cl>")
        terminal.enter("= 6 * 7")
        terminal.expect_last("42", "cl>")
        terminal.enter("^")
        terminal.expect_last("cl> ^", "= 6 * 7", "42", "cl>")
        terminal.enter("nosuch")
        terminal.expect(r"CL-NOTASK.*\ncl>$")
        terminal.enter("logout")
        terminal.expect_last("[status 0]")

    def test_query_asks_again_and_learns(self):
        terminal = self.cl()
        terminal.enter("= scale.value * 2")
        terminal.expect_last("The number:")
        terminal.enter("many")
        terminal.expect(r"Allowed.*\nThe number:$")
        terminal.enter("4")
        terminal.expect_last("8.", "cl>")
        terminal.enter("scale")
        terminal.expect_last("The number (4.):")
        terminal.press("C-c")
        terminal.expect(r"interrupted\ncl>$")

    def test_tab(self):
        terminal = self.cl()
        terminal.type("scal\t1 fac\t3\r")
        terminal.expect_last("cl> scale 1 factor=3", "3. m no INDEF", "cl>")

    def test_interrupt_ends_a_loop(self):
        terminal = self.cl()
        terminal.enter('for (i = 0; yes; i = 1) { if (i == 0) print ("spinning") }')
        terminal.expect("^spinning")
        terminal.press("C-c")
        terminal.expect(r"interrupted\ncl>$")
        terminal.enter("= i + 40")
        terminal.expect(r"^4[01]\ncl>$")

    def test_login_file_runs_once_allowed(self):
        self.write("login.cl", 'print ("welcome")\n')
        terminal = self.start("sh", "-c", "tae cl; tae allow; tae cl")
        self.assertNotIn("welcome", terminal.expect(r"(?s)skipped login.cl.*cl>"))
        terminal.press("C-d")
        terminal.expect(r"(?s)^welcome\n.*^cl>$")

    def test_personal_login_runs(self):
        self.write(".iraf/login.cl", 'set site = "ridge"\nkeep\n')
        terminal = self.cl()
        terminal.enter("show site")
        terminal.expect_last("ridge", "cl>")

    def test_eparam_learns(self):
        terminal = self.cl()
        terminal.enter("eparam scale")
        terminal.expect(r"(?s)Multiply a number.*limit +INDEF")
        terminal.type("3\r5\r")
        terminal.press("F5")
        terminal.expect_last("cl>")
        terminal.enter("= scale.value.p_value * scale.factor")
        terminal.expect_last("15.", "cl>")

    def test_tutor_runs_a_script(self):
        terminal = self.start("tae", "tutor", "scale")
        terminal.expect("Multiply a number")
        terminal.type("3\r5\r")
        terminal.press("F5")
        terminal.expect_last("15. m no INDEF", "[status 0]")


@needs_iraf
class WithIraf(PromptTest):
    def test_package_prompt_and_menu(self):
        terminal = self.cl("/usr/lib/iraf/")
        terminal.enter("artdata")
        terminal.expect(r"(?s)mkpattern.*\nartdata>$")
        terminal.enter("bye")
        terminal.expect_last("cl>")

    def test_interrupt_ends_a_compiled_task(self):
        terminal = self.cl("/usr/lib/iraf/")
        terminal.enter('while (yes) { iferr { urand (2000000000, 1) } then { print ("caught") } }')
        terminal.expect(r"^ *0\.\d+ *$")
        terminal.press("C-c")
        terminal.expect(r"interrupted\ncl>$")
        terminal.enter("urand 3 1 | count")
        terminal.expect(r"^ +3 +3 .*\ncl>$")

    def test_page_obeys_single_keys(self):
        self.write("long", "".join(f"row{number}\n" for number in range(1, 300)))
        terminal = self.cl("/usr/lib/iraf/")
        terminal.enter("page long")
        self.assertNotIn("rDw", terminal.expect(r"^row23\nlong.*line 23"))
        terminal.type(" ")
        terminal.expect(r"^row46\nlong.*line 46")
        terminal.type(":line 2000\x7f\r")
        terminal.expect(r"^row200$")
        terminal.type("q")
        terminal.expect(r"^cl>$")
        terminal.enter("help imarith")
        terminal.expect(r"q=quit")
        terminal.press("C-c")
        terminal.expect(r"interrupted\ncl>$")
        terminal.enter("print back")
        terminal.expect_last("cl> print back", "back", "cl>")

    def test_form_opens_a_pset(self):
        terminal = self.start("tae", "tutor", "phot", rows=40)
        terminal.expect("datapars")
        terminal.press("C-f")
        terminal.type("datapars\r")
        terminal.press("C-q")
        terminal.expect(r"fwhmpsf +2\.5 +FWHM")

    def test_tutor(self):
        terminal = self.start("sh", "-c", "tae run mkpattern flat.fits v1=7 ncols=4 nlines=3"
                              " && tae tutor imstatistics")
        terminal.expect(r"lower +INDEF")
        terminal.type("flat.fits\r")
        terminal.press("F5")
        terminal.expect(r"flat.fits +12 +7\..*\n\[status 0\]")
