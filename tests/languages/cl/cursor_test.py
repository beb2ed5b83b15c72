"""IRAF's interactive tasks, driven by keys, beside the real CL with a file of the same keys."""
import os
import re
import shutil
import subprocess
import unittest

from terminal import TerminalTest

SPECTRUM = """noao\nartdata\nonedspec
mk1dspec spec ncols=600 wstart=4000 wend=5198 continuum=100 temperature=0 lines=lines.dat
"""
LINES = "4300 2 gaussian 9\n4650 1 gaussian 9\n5000 3 gaussian 9\n"


@unittest.skipUnless(shutil.which("irafcl") or os.environ.get("TAE_REQUIRE_IRAF"), "needs IRAF")
class CursorTest(TerminalTest):
    def script(self, folder, text):
        self.write(f"{folder}/lines.dat", LINES)
        self.write(f"{folder}/main.cl", f'set uparm = "{self.home}/{folder}/"\n{text}\nlogout\n')

    def open(self, text):
        self.script("ours", text)
        return self.start("env", "-C", "ours", "TERM=xterm", "tae", "cl", "-f", "main.cl",
                          columns=100, rows=30)

    def drive(self, setup, task, steps, cursor="cursor={}"):
        """A step is (x, y, keys), or the line that answers a question. Gives both outputs."""
        strokes = [step for step in steps if isinstance(step, tuple)]
        self.write("theirs/keys", "".join(f"{x} {y} 1 {keys[0]} {keys[1:]}\n"
                                          for x, y, keys in strokes))
        # The real CL answers a query from its input, but a task's `scan` from its script.
        self.script("theirs", "\n".join([
            setup + task.replace("CURSOR", cursor.format("keys")) + " >G dev$null",
            *(step for step in steps if isinstance(step, str) and step != "yes")]))
        theirs = subprocess.run(
            ["irafcl", "-f", "main.cl"], cwd=self.home / "theirs", text=True, capture_output=True,
            input="yes\n" * steps.count("yes"), check=True, timeout=60,
            env=os.environ | {"HOME": str(self.home), "USER": "observer"}).stdout
        terminal = self.open(setup + task.replace("CURSOR", ""))
        terminal.expect(r"its keys|\? +\(yes")
        for step in steps:
            if isinstance(step, str):
                terminal.enter(step)
            else:
                terminal.type(":.at {} {}\r{}".format(*step) + ("\r" if step[2][1:] else ""))
        return terminal.expect(r"\[status 0\]"), theirs

    def same_numbers(self, name):
        """Of a file that both have written, without its dates."""
        ours, theirs = (re.sub(r".*\d\d:\d\d.*\n", "", (self.home / side / name).read_text())
                        for side in ("ours", "theirs"))
        self.assertEqual(ours, theirs)
        return ours

    def test_implot_gives_statistics(self):
        self.write("theirs/again", "300 50 1 s\n")  # It reads a second key through `gcur`.
        ours, theirs = self.drive("plot\n", "CURSOR\nimplot dev$pix 250",
                                  [(100, 50, "s"), (300, 50, "s"), (1, 1, "q")],
                                  "implot.coords = '{}'; cl.gcur = 'again'")
        self.assertIn(re.search(r"median=.*npix=201", theirs)[0], ours)

    def test_splot_measures_a_line(self):
        self.drive(SPECTRUM, "splot spec CURSOR",
                   [(4270, 100, "k"), (4330, 100, "k"), (4970, 100, "e"), (5030, 100, "e"),
                    (4500, 100, "q")])
        self.assertRegex(self.same_numbers("splot.log"), r"(?s) 4300\..* 5000\.")

    def test_identify_marks_and_fits(self):
        self.drive(SPECTRUM, 'identify spec coordlist="" autowrite+ CURSOR',
                   [(4301, 200, "m"), "4301.5", (4649, 200, "m"), "4652", (5001, 200, "m"), "5003",
                    (4500, 150, "f"), (4500, 0, "q"), (4500, 150, "q")])
        self.assertRegex(self.same_numbers("database/idspec"), r"(?s)features\s+3.*coefficients")

    def test_apall_takes_a_marked_aperture(self):
        setup = "noao\nartdata\ntwodspec\napextract\nmkexample longslit slit verbose-\n"
        task = "CURSOR\napall slit find- recenter- resize- fittrace- review- extras-"
        self.drive(setup, task, ["yes", (50, 100, "m"), (50, 100, ":lower -3"),
                                 (50, 100, "q"), "yes", "yes", "yes"], "cl.gcur = '{}'")
        self.assertRegex(self.same_numbers("database/apslit"), r"low\s+-3\.")
        self.assertEqual(*((self.home / side / "slit.ms.fits").read_bytes()[-2880:]
                           for side in ("ours", "theirs")))

    def test_the_crosshair_moves_and_help_comes_back(self):
        terminal = self.open(SPECTRUM + "splot spec")
        first = re.search(r"x (\S+)", terminal.expect(r"Wavelength(.|\n)*x \S+  y"))[1]
        terminal.press("Right", "S-Right")
        terminal.wait_until(lambda screen: float(re.search(r"x (\S+)  y", screen)[1]) >
                            float(first) + 50, "a move")
        terminal.type("\x1b[<0;20;10M\x1b[<0;20;10m")
        terminal.expect(r"x 4[01]\d\d")
        terminal.type(":.snap line.png\r?")
        terminal.expect("splot options")
        terminal.type("q")
        terminal.expect("any key")
        terminal.type(" ")
        terminal.expect("its keys")
        terminal.press("C-c")
        terminal.expect(r"CL-INTERRUPT(.|\n)*\[status 1\]")
        self.assertEqual((self.home / "ours/line.png").read_bytes()[1:4], b"PNG")

    def test_a_plot_is_printed_and_added_to(self):
        terminal = self.open("plot\nprow dev$pix 40\nprow dev$pix 60 append+")
        self.assertRegex(terminal.expect(r"\[status 0\]"), r"[\u2801-\u28ff](.|\n)*Column")
