"""The core of SPP's runtime: commands, errors, files, parameters and the CL's protocol."""
import os
import shutil
import signal
import subprocess
import unittest

from workspace import PATIENCE_SECONDS, WorkspaceTest

NUMBERER = """\
include <fset.h>
task number

procedure number ()
char    line[SZ_LINE], name[SZ_FNAME], label[SZ_LINE]
int    list, fd, n, clpopni(), clgfil(), clgeti(), open(), getline(), envgets()
begin
    list = clpopni ("files")
    n = clgeti ("start")
    if (n < 0)
        call error (7, "start is \\"negative\\"")
    call clgstr ("label", label, SZ_LINE)
    if (envgets ("suffix", line, SZ_LINE) > 0)
        call strcat (line, label, SZ_LINE)
    while (clgfil (list, name, SZ_FNAME) != EOF) {
        fd = open (name, READ_ONLY, TEXT_FILE)
        for (;  getline (fd, line) != EOF;  n = n + 1) {
        call printf ("%s%d %s")
            call pargstr (label)
            call pargi (n)
            call pargstr (line)
        }
        call close (fd)
    }
    call clpcls (list)
    call clputi ("after", n)
    call clpstr ("note", "say \\"done\\"")
end
"""
NUMBERER_PARAMETERS = """\
files,s,a,,,,Files
start,i,h,1,,,First number
label,s,h,"",,,Label
after,i,h,0,,,Next number
note,s,h,"",,,Note
"""
NUMBERING = """\
task number = "./p.e"
number ("*.txt", label="line ")
print (number.after, " ", number.note)
set suffix = "#"
print ("piped") | number (start=9)
number ("long.dat", > "numbered")
print (number.after)
"""


def task(body: str, declarations: str = "", rest: str = "") -> str:
    return f"task t\nprocedure t ()\n{declarations}\nbegin\n{body}\nend\n{rest}"


class RuntimeTest(WorkspaceTest):
    def build(self, source: str) -> None:
        self.write("p.x", source)
        self.tae("spp", "p.x", "-o", "p.e")

    def output(self, *words: str, stdin: str = "") -> str:
        return self.call("./p.e", *words, stdin=stdin).stdout

    def failure(self, *words: str) -> str:
        return self.call("./p.e", *words, status=1).stderr

    def test_commands_from_the_shell(self) -> None:
        self.build(NUMBERER)
        self.write("a b", "x\n")
        self.write("values", "start = 5  # the first\r\nlabel='n '\n")
        results = 'after = 6\nnote="say \\"done\\""\n'
        self.assertEqual(self.output("files=a b", "start=5", "label="), "5 x\n" + results)
        self.assertEqual(self.output('files="a', 'b"', "start=5", "label="), "5 x\n" + results)
        self.assertEqual(self.output("number", "@values", "< 'a b'", ">", "out"), results)
        self.output("number @values <'a b' >>out")
        self.assertEqual(self.read("out"), "n 5 x\n" * 2)
        self.assertIn("already exists (out)", self.failure("number", ">out"))
        self.assertIn("'nmber'; this program has: number", self.failure("nmber"))
        self.assertIn("'loose' is not name=value", self.failure("number", "loose"))
        self.assertIn("No value for parameter (files)", self.failure("number"))
        self.assertIn("not a number (start=x)", self.failure("files=a", "start=x"))
        self.assertEqual(self.call("./p.e", "files=a", "start=-1", status=7).stderr,
                         'ERROR (7, "start is "negative"")\n')

    def check_under(self, *cl: str) -> None:
        self.build(NUMBERER)
        self.write("number.par", NUMBERER_PARAMETERS)
        self.write("b.txt", "three\n")
        self.write("a.txt", "one\ntwo\n")
        self.write("long.dat", "many records\n" * 2000)
        self.write("main.cl", NUMBERING + "logout\n")
        self.assertEqual(self.call(*cl, "-f", "main.cl").stdout,
                         'line 1 one\nline 2 two\nline 3 three\n4  say "done"\n#9 piped\n2001 \n')
        self.assertEqual(self.read("numbered"),
                         "".join(f"#{n} many records\n" for n in range(1, 2001)))
        self.write("main.cl", 'task number = "./p.e"\nnumber ("a.txt", start=-1)\nlogout\n')
        done = self.call(*cl, "-f", "main.cl", status=None)
        self.assertRegex(done.stdout + done.stderr, r'start is \\?"negative')

    def test_a_task_runs_under_our_cl(self) -> None:
        self.check_under("tae", "cl")

    @unittest.skipUnless(shutil.which("irafcl") or os.environ.get("TAE_REQUIRE_IRAF"), "needs IRAF")
    def test_a_task_runs_under_the_real_cl(self) -> None:
        self.check_under("irafcl")

    def test_faults_end_the_task_and_clean_up(self) -> None:
        self.build(task("""
            call onerror (tidy)
            fd = open ("scratch", TEMP_FILE, TEXT_FILE)
            n = clgeti ("n")
            if (n == 1)
                Memi[n] = 0
            call printf ("%d\\n")
            call pargi (12 / n)""", "int fd, n, open(), clgeti()\nextern tidy()", """
            procedure tidy (code)
            int code
            begin
                call printf ("tidy %d\\n")
                call pargi (code)
            end\n"""))
        done = self.call("./p.e", stdin="t n=0\nt n=1\nt n=4\n", status=1)
        self.assertEqual(done.stdout, "> tidy 502\n> tidy 501\n> 3\n> ")
        self.assertRegex(done.stderr, r"division by zero.*\n.*Invalid memory")
        with subprocess.Popen(["./p.e", "t"], cwd=self.folder, text=True, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as waiting:
            self.assertEqual(waiting.stdout.read(3), "n: ")
            waiting.send_signal(signal.SIGTERM)
            self.assertEqual(waiting.wait(PATIENCE_SECONDS), 1)
            self.assertEqual(waiting.stdout.read(), 'tidy 503\nERROR (503, "Interrupt")\n')
        self.assertFalse((self.folder / "scratch").exists())

    def test_binary_files_and_strings(self) -> None:
        self.build(task("""
            fd = open ("data", NEW_FILE, BINARY_FILE)
            do n = 1, 5000
                call write (fd, n, SZ_INT)
            call seek (fd, 1 + 9 * SZ_INT)
            size = read (fd, n, SZ_INT)
            call write (fd, -n, SZ_INT)
            call printf ("%d %d %d\\n")
            call pargi (size); call pargi (n); call pargi (note (fd))
            call close (fd)
            call strcpy ("ab", s, 6)
            fd = stropen (s, 6, APPEND)
            call putline (fd, "cd")
            call close (fd)
            call sprintf (s, 6, "%s!\\n")
            call pargstr (s)
            call putline (STDOUT, s)
            iferr (call sprintf (s, 6, "far too long"))
                call putline (STDOUT, s)""",
                        "int fd, n, size, open(), read(), note(), stropen()\nchar s[6]"))
        self.assertEqual(self.output("t"), "4 10 45\nabcd!\nfar to")
        numbers = list(memoryview((self.folder / "data").read_bytes()).cast("q"))
        self.assertEqual(numbers, [*range(1, 11), -10, *range(12, 5001)])

    def test_file_templates(self) -> None:
        self.build(task("""
            list = clpopns ("files")
            while (clgfil (list, s, SZ_FNAME) != EOF) {
                call printf ("%s ")
                call pargstr (s)
            }""", "int list, clpopns(), clgfil()\nchar s[SZ_FNAME]"))
        for name in "b.x", "a.x", ".hidden.x", "sub/c.x":
            self.write(name, "")
        self.write("list", "# names\r\nz\r\n\r\ny\r\n")
        self.env["here"] = f"{self.folder}/sub"
        for template, names in {"[ab].x, none*, plain": "a.x b.x plain", "@list//.y": "z.y y.y",
                                "*.%x%f%": "a.f b.f p.f", "new_//[ab].x": "new_a.x new_b.x",
                                "here$*": "here$c.x", "n%1%2%.x": "n2.x"}.items():
            with self.subTest(template):
                self.assertEqual(self.output(f"files={template}"), names + " ")
        self.assertIn("Cannot open file (gone)", self.failure("files=@gone"))

    def test_columns_and_folder_names(self) -> None:
        self.build(task("""
            call strcpy ("alphabet", s, 30)
            do n = 1, 5
                starts[n] = n
            call strtbl (STDOUT, s, starts, 5, 2, 17, 3, 0)
            call strdetab ("a\\tb\\n", s, 30, 4)
            call ungetline (STDIN, s)
            n = getline (STDIN, s)
            call putline (STDOUT, s)
            if (isdirectory ("p.x", s, 30) == 0 && isdirectory ("HOME", s, 30) > 0)
                call putline (STDOUT, s)""",
                        "int n, starts[5], isdirectory(), getline()\nchar s[30]"))
        self.assertEqual(self.output("t"), " alp  pha  abe\n lph  hab  \na   b\nHOME$")
