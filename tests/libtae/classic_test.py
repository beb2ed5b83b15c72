"""Old-style C and Fortran programs, built as a plain makefile would and run by the monitor."""
import shutil
import subprocess
import tempfile
from pathlib import Path

from workspace import BIN, WorkspaceTest

SOURCES = Path(__file__).parent / "classic"
INCLUDE = Path(__file__).parents[2] / "libtae/include"
STRICT = ["-Wall", "-Wextra", "-Werror", f"-I{INCLUDE}"]
REPORT = 'write "&total &$SFI &$SKEY"'
LISTING = 'TOTAL=7, X=1.5, WORDS=("ab","cde")\n'


class ClassicTest(WorkspaceTest):
    programs: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.programs = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="tae")))
        for compiler, source in ("cc", "calls.c"), ("gfortran", "subs.f"):
            subprocess.run([compiler, f"-I{INCLUDE}", str(SOURCES / source), "-o",
                            str(cls.programs / Path(source).stem), f"-L{BIN.parent / 'lib'}",
                            "-ltae", "-lstdc++", "-lm"], check=True)

    def setUp(self) -> None:
        super().setUp()
        for name in "calls", "subs":
            (self.folder / name).symlink_to(self.programs / name)
            shutil.copy(SOURCES / f"{name}.pdf", self.folder)

    def run_lines(self, *lines: str, stdin: str = "", status: int | None = 0) -> str:
        """Output and messages, in the order that they were written."""
        self.write("job.pdf", "\n".join(["procedure", "local total integer initial=0", "body",
                                         *lines, "end-proc", ""]))
        return self.call("sh", "-c", "tae run job 2>&1", stdin=stdin, status=status).stdout

    def test_headers_compile_alone_in_each_language(self) -> None:
        headers = [str(path) for path in INCLUDE.iterdir() if path.suffix in (".h", ".inc", ".inp")]
        for language, standard in ("c", "c89"), ("c", "c11"), ("c++", "c++11"):
            self.call("cc", "-x", language, f"-std={standard}", "-fsyntax-only", *STRICT, *headers)
        self.write("free.f90", "include 'pgminc'\nprint *, xprdim\nend\n")
        self.call("gfortran", "-fsyntax-only", f"-I{INCLUDE}", "free.f90")

    def test_parameters(self) -> None:
        self.assertEqual(self.run_lines("calls parameters n=(4,5,6)|q=9| word=fa"),
                         "n 3 6\nx 1.5 2 1 word FAST 1\nqualifier 9\n")

    def test_outputs_message_and_status(self) -> None:
        self.assertEqual(self.run_lines("calls outputs total=total", REPORT),
                         "[PGM-DONE] 100% done\nresult\n42 7 PGM-DONE\n")

    def test_redirection(self) -> None:
        self.run_lines("calls|stdout=c.txt| outputs", "subs|stdout=f.txt| total=total")
        self.assertEqual(self.read("c.txt"), "[PGM-DONE] 100% done\nresult\n")
        self.assertEqual(self.read("f.txt"), " 3 4 1.5 1.5 cde      3\n")

    def test_error_modes(self) -> None:
        shown = self.run_lines("calls faults", status=1)
        self.assertIn("1800 1801 1802 1805 1812 2\n[TAE-VBADCOUNT]", shown)
        self.assertNotIn("not reached", shown)

    def test_small_block(self) -> None:
        self.assertEqual(self.run_lines("calls small"), "1 27 1809 Z\n")

    def test_dynamic_parameters(self) -> None:
        self.write("ask.pdf", "process\nparm size integer\nend-proc\n")
        self.assertIn("answer 12\n", self.call("taetm", stdin="calls dynamic\nsize=12\n",
                                               status=None).stdout)
        self.assertIn("answer 1806\n", self.run_lines("calls dynamic", status=None))

    def test_commands(self) -> None:
        self.assertEqual(self.run_lines("calls commands"), "sfi 1\nx 4.5\n")

    def test_save_files(self) -> None:
        self.assertEqual(self.run_lines("calls files"),
                         'n=(1,2,3), x=0.5, s=+\n("say ""hi""","c"), nil=--\n')

    def test_heap_objects(self) -> None:
        self.assertEqual(self.run_lines("calls heap total=total", REPORT),
                         "120000 1 9\n120000 1 \n")

    def test_terminal_lines(self) -> None:
        self.assertEqual(self.run_lines("calls terminal", stdin="Ada\n"), "name? Ada\n\n0 0 13\n")

    def test_fortran(self) -> None:
        self.assertEqual(self.run_lines("subs total=total", REPORT),
                         f" 3 4 1.5 1.5 cde      3\n[PGM-CUT] too long\n{LISTING}7 3 PGM-END\n")

    def test_no_monitor(self) -> None:
        self.assertEqual(self.call("./calls", status=1).stdout, "alone 0 0\n")
        self.call("./subs", status=3)
