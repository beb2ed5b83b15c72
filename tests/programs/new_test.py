"""`tae new` in each language, and the two APIs that hand themselves to `tae run`."""
import shutil

from workspace import WorkspaceTest

ANSWER = "12 squared is 144\nsquare=144\n"


class NewTest(WorkspaceTest):
    def start(self, language: str) -> None:
        self.assertIn("tae run demo", self.tae("new", "demo", "--language", language))
        if self.read("Makefile"):
            self.call("make", "CXXFLAGS=-O0")
        self.assertEqual(self.tae("run", "demo", "n=12"), ANSWER)
        self.assertIn("The number to square", self.tae("run", "demo", "--help"))

    def check_start_from_shell(self) -> None:
        self.assertEqual(self.call("./demo", "n=12").stdout, ANSWER)
        self.assertIn("The number to square", self.call("./demo", "--help").stdout)
        self.assertIn("TAE-RANGE", self.call("./demo", "n=5000", status=1).stderr)

        self.write("outer", "#!/bin/sh\n./demo n=12\n").chmod(0o755)
        self.write("outer.pdf", "process protocol=json\nparm n integer default=1\nend-proc\n")
        self.assertEqual(self.tae("run", "outer"), ANSWER)

        self.write("demo.pdf", "process protocol=json\nend-proc\n")
        self.assertRegex(self.refusal("run", "demo"), r"^\[TAE-VBADNAME\] [^\n]*declare\n$")
        self.write("demo.pdf", "procedure\nbody\nexec ./demo\nend-proc\n")
        self.assertIn("must start with PROCESS", self.call("./demo", status=1).stderr)

        tools = self.folder / "tools"
        tools.mkdir()
        (tools / "python3").symlink_to(shutil.which("python3"))
        self.env["PATH"] = str(tools)
        self.assertIn("no folder of PATH", self.call("./demo", status=2).stderr)
        (self.folder / "demo.pdf").unlink()
        self.assertIn("there is no", self.call("./demo", status=2).stderr)

    def test_c(self) -> None:
        self.start("c")

    def test_fortran(self) -> None:
        self.start("fortran")

    def test_shell(self) -> None:
        self.start("shell")

    def test_tcl(self) -> None:
        self.start("tcl")

    def test_python(self) -> None:
        self.start("python")
        self.check_start_from_shell()

    def test_cpp_under_both_protocols(self) -> None:
        self.start("c++")
        self.write("demo.pdf", self.read("demo.pdf").replace("process", "process protocol=json"))
        self.check_start_from_shell()

    def test_nothing_is_overwritten(self) -> None:
        self.write("demo.pdf", "mine")
        self.assertIn("demo.pdf exists", self.refusal("new", "demo", "--language", "c"))
        self.assertEqual([self.read(name) for name in ("demo.pdf", "demo.c")], ["mine", ""])
        self.write("Makefile", "mine")
        self.assertIn("make -f other.mk", self.tae("new", "other", "--language", "c"))
        self.assertEqual(self.read("Makefile"), "mine")

    def test_one_makefile_serves_the_folder(self) -> None:
        self.tae("new", "one", "--language", "c")
        self.assertNotIn(".mk", self.tae("new", "two", "--language", "fortran"))

    def test_bad_names_and_languages(self) -> None:
        for name in ("", "2d", "a b", "../up", "a-b", "let", "clean", "x" * 65):
            self.assertIn("TAE-BADNAME", self.refusal("new", name, "--language", "c"))
        self.assertIn("python", self.call("tae", "new", "a", "-l", "cobol", status=2).stderr)
        self.assertIn("--language", self.call("tae", "new", "a", status=2).stderr)
