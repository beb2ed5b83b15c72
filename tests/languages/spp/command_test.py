"""`tae spp` and the commands around it."""
import json
import os

from terminal import Terminal
from workspace import BIN, WorkspaceTest


def program(body: str, declarations: str = "") -> str:
    """The body starts on line 5."""
    return f"task t = t_t\nprocedure t_t ()\n{declarations}\nbegin\n\t{body}\nend\n"


HELLO = program('call printf ("hello\\n")')
CALLER = program('call twice (21, n)\n\tcall printf ("%d\\n")\n\tcall pargi (n)', "int\tn")
TWICE = {
    "x": "procedure twice (a, b)\nint\ta, b\nbegin\n\tb = 2 * a\nend\n",
    "c": "void twice_(const long* a, long* b) { *b = 2 * *a; }\n",
    "f": "      subroutine twice(i, j)\n      j = 2 * i\n      end\n",
    "f90": "subroutine twice(i, j)\n  character(8) :: s\n  write (s, '(i8)') 2 * i\n"
           "  read (s, *) j\nend\n",
}


class SppTest(WorkspaceTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("hello.x", HELLO)
        self.write("caller.x", CALLER)
        for suffix, text in TWICE.items():
            self.write(f"twice.{suffix}", text)
        (self.folder / "tmp").mkdir()
        self.env["TMPDIR"] = str(self.folder / "tmp")

    def spp_refusal(self, *words: str) -> str:
        """The messages of a compilation that must fail, and leave nothing."""
        before = sorted(self.folder.rglob("*"))
        messages = self.refusal("spp", *words)
        self.assertEqual(sorted(self.folder.rglob("*")), before)
        return messages

    def check_link(self, *words: str) -> None:
        self.tae("spp", *words, "-o", "linked")
        self.assertEqual(self.call("./linked", "t").stdout, "42\n")
        (self.folder / "linked").unlink()


class BuildTest(SppTest):
    def test_program_is_named_after_the_first_file_and_stands_alone(self) -> None:
        self.write("a folder/it's $(x).x", HELLO)
        done = self.call("tae", "spp", "a folder/it's $(x).x")
        self.assertEqual(done.stdout + done.stderr, "")
        self.assertEqual(self.call("./it's $(x)", "t").stdout, "hello\n")
        self.assertNotIn(str(BIN.parent), self.call("readelf", "-d", "it's $(x)").stdout)
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def test_sources_of_each_language_link(self) -> None:
        for suffix in TWICE:
            with self.subTest(suffix):
                self.check_link("caller.x", f"twice.{suffix}")

    def test_objects_archives_and_libraries_link(self) -> None:
        self.tae("spp", "-c", "caller.x", "twice.c")
        self.check_link("caller.o", "twice.o")
        self.call("ar", "rcs", "libtwice.a", "twice.o")
        self.check_link("libtwice.a", "caller.o")
        self.assertIn("LIBRARY_PATH", self.spp_refusal("caller.x", "-l", "twice"))
        self.env["LIBRARY_PATH"] = str(self.folder)
        self.check_link("caller.x", "-l", "twice", "-g")
        for choice in {}, {"CC": "cc"}:  # Which changes the linker.
            self.env |= choice
            self.check_link("caller.o", "twice.o")
            self.assertIn("runtime define twice", self.spp_refusal("caller.o"))
            self.assertIn("more than one file defines twice",
                          self.spp_refusal("caller.o", "twice.o", "twice.c"))

    def test_own_procedure_replaces_the_runtimes(self) -> None:
        self.write("own.x", (CALLER + TWICE["x"]).replace("twice", "strlwr"))
        self.check_link("own.x")

    def test_emitted_c_compiles(self) -> None:
        text = self.tae("spp", "--emit-c", "caller.x")
        self.assertRegex(text, r'#line \d+ "caller.x"')
        self.tae("spp", "--emit-c", "caller.x", "-o", "caller.c")
        self.assertEqual(self.read("caller.c"), text)
        self.call("cc", "-w", "-c", "caller.c")

    def test_flags_reach_the_translator(self) -> None:
        self.write("inc/size.h", "define\tSIZE\t3\n")
        self.write("p.x", "include <size.h>\n" + program("do i = 1, 4\n\t    a[i] = i",
                                                         "int\ta[SIZE], i"))
        self.assertIn("size.h", self.spp_refusal("p.x"))
        self.tae("check", "-I", "inc", "p.x")
        self.tae("spp", "p.x", "-I", "inc", "--check-bounds")
        done = self.call("./p", "t", status=None)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("p.x:7", done.stderr)

        self.write("misfit.x", program("call twice (1)") + TWICE["x"])
        self.assertRegex(self.spp_refusal("misfit.x"), r"^misfit.x:5:\d+: error: ")
        self.assertRegex(self.call("tae", "spp", "misfit.x", "--permissive").stderr,
                         r"^misfit.x:5:\d+: warning: ")


class RefusalTest(SppTest):
    def test_faults_name_their_place(self) -> None:
        self.assertRegex(self.spp_refusal("caller.x"), r"^caller.x:5:\d+: error: .*twice")
        self.write("broken.c", "int twice_(\n")
        self.assertIn("broken.c:1", self.spp_refusal("caller.x", "broken.c"))

    def test_a_failure_keeps_the_earlier_program(self) -> None:
        self.tae("spp", "hello.x", "-o", "p")
        self.spp_refusal("caller.x", "-o", "p")
        self.assertEqual(self.call("./p", "t").stdout, "hello\n")

    def test_unusable_inputs_and_outputs(self) -> None:
        self.write("notes", "keep me")
        self.write("junk.o", "text")
        (self.folder / "alias").symlink_to("hello.x")
        for words, cause in {
            "twice.x": "no file has a task statement",
            "absent.x": "cannot read absent.x",
            "notes": "allowed: .x",
            "hello.x junk.o": "junk.o",
            "--emit-c twice.c": "only .x",
            "-c twice.x twice.c": "two sources",
            "hello.x -o hello.x": "one of the inputs",
            "hello.x -o alias": "one of the inputs",
            "hello.x -o caller.x": "name of a source",
            "hello.x -o notes": "may be a source",
            "hello.x -o tmp": "is a folder",
            "hello.x -o absent/p": "no such folder",
        }.items():
            with self.subTest(words):
                self.assertIn(cause, self.spp_refusal(*words.split()))
        self.assertEqual((self.read("hello.x"), self.read("notes")), (HELLO, "keep me"))
        self.call("tae", "spp", "-c", "--emit-c", "hello.x", status=2)
        self.call("tae", "spp", "-c", "hello.x", "twice.x", "-o", "both.o", status=2)

    def test_trouble_with_the_c_compiler(self) -> None:
        self.write("picky", '#!/bin/sh\nfor f; do case $f in *.c) grep -q spp_main "$f" && '
                            '{ echo gibberish; exit 1; };; esac; done\nexit 0\n').chmod(0o755)
        for compiler, cause in {"no-such-cc -m64": "cannot run the C compiler, no-such-cc",
                                "cc --no-such-flag": "fails even on one line",
                                "./picky": "a fault in tae"}.items():
            self.env["CC"] = compiler
            messages = self.spp_refusal("hello.x")
            self.assertIn(cause, messages)
            self.assertNotIn("gibberish", messages)


class ProcTest(SppTest):
    def test_check(self) -> None:
        self.tae("spp", "hello.x", "-o", "program")
        (self.folder / "program").rename(self.folder / "program.x")
        self.assertEqual(self.tae("check"), "")
        self.write("sub/bad.x", program("n = 1"))
        self.write("sub/worse.x", 'include "worse.h"\n')
        self.write("sub/worse.h", '\ninclude "absent.h"\n')
        faults = json.loads(self.call("tae", "check", "--json", status=1).stdout)
        self.assertEqual([(fault["file"], fault["line"]) for fault in faults],
                         [("sub/bad.x", 5), ("sub/worse.h", 2)])

    def test_shipped_task(self) -> None:
        self.write("table", "# x y\n1 2\n2 4\n\n3 INDEF\n4 word\n5 9\n6\n")
        self.assertEqual(self.tae("run", "colstats", "table", "column=2"),
                         "count=3 mean=5. sigma=3.605551 min=2. max=9.\n")
        self.assertIn("no number in column 3", self.refusal("run", "colstats", "table", "column=3"))
        self.assertIn("absent", self.refusal("run", "colstats", "absent"))

    def test_new_task_runs_every_way(self) -> None:
        answer = "12 squared is 144\n"
        self.assertIn("demo.par", self.tae("new", "demo", "--language", "spp"))
        self.call("make")
        self.assertEqual(self.call("./demo", "demo", "n=12").stdout, answer)
        self.assertEqual(self.tae("cl", stdin='task demo = "./demo.e"\n'
                                              "!ln -s demo demo.e\ndemo (12)\n"), answer)
        self.assertEqual(self.tae("run", "demo", "n=12"), answer)
        self.assertIn("TAE-RANGE", self.refusal("run", "demo", "n=5000"))
        self.assertRegex(self.tae("list", "demo"), r"^demo +Square a number\n$")
        self.assertIn("A whole number from", self.tae("describe", "demo"))
        self.assertIn("Prints N and its square", self.tae("help", "demo"))
        self.assertIn("demo", self.tae("complete", "--", "fish", "tae run dem"))

        job = self.tae("submit", "demo", "n=12").strip()
        self.tae("jobs", "wait", job)
        self.assertIn(answer, self.tae("jobs", "log", job))

        terminal = Terminal(["tae", "tutor", "demo"], self.folder, 80, 24)
        self.addCleanup(terminal.close)
        terminal.expect("The number to square")
        terminal.enter("12")
        terminal.press("C-r")
        terminal.expect(answer.strip())
