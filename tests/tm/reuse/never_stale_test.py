"""Each way in which a step can depend on something, beside a folder that runs everything."""
import unittest

from twins import TwinsTest


def proc(body, head=""):
    return f"procedure\n{head}\nbody\n{body}\nend-proc\n"


def shell(text):
    return {"main.pdf": proc("exec ./tool"), "tool": f"#!/bin/sh\n{text}\n"}


def python(text):
    return {"main.pdf": proc("exec ./tool"), "tool": f"#!/usr/bin/env python3\nimport os\n{text}\n"}


def tcl(body, head="local s string count=0:99"):
    return {"main.pdf": proc(body, head)}


NEW_A = "echo new >a"
# Each is reused while nothing changes, and must notice each of its edits.
NOTICED = {
    "same size and time": (shell("cat a >out"), "cp -p a t; echo 2 >a; touch -r t a; rm t"),
    "swapped by rename": (shell("cat a b >out"), "mv a t; mv b a; mv t b"),
    "missing file": (shell("cat c 2>/dev/null || echo none"), "echo c >c", "rm c"),
    "listed folder": (shell("cat d/* >out"), "echo y >d/y", "mv d/x d/z", "rm d/y"),
    "deep listing": (shell("find d -type f | sort"), "mkdir d/e", "touch d/e/f"),
    "size only": (shell("[ -s a ] && echo full; stat -c %s a"), "echo long >a", ": >a"),
    "mode": (shell("[ -x a ] && echo yes; true"), "chmod +x a"),
    "link": (shell("cat l"), "ln -sf b l", "echo new >b"),
    "link's text": (shell("readlink l"), "ln -sf ./a l"),
    "linked folder": (shell("cd dl && cat x && ls"), "mkdir e; echo e >e/x; ln -sfn e dl"),
    "linked folder, same files": (shell("cd dl && pwd -P"), "cp -r d e; ln -sfn e dl"),
    "written through a link": (shell("cat b >l"), "ln -sf c l", "echo new >c"),
    "written in a linked folder": (shell("cat a >dl/o"), "cp -r d e; ln -sfn e dl", NEW_A),
    "the tool": (shell("echo 1"), "sed -i s/1/2/ tool"),
    "sourced file": (shell(". ./rc") | {"rc": "echo 1"}, "echo echo 2 >rc"),
    "shadowed tool": (shell('PATH=d:$PATH; cat a'),
                      "printf '#!/bin/sh\\necho other' >d/cat; chmod +x d/cat"),
    "output by rename": (shell("cat a >t.$$; mv t.$$ out"), NEW_A, "echo x >out", "rm out"),
    "output's mode": (shell("cat a >out; chmod 600 out"), "chmod 644 out"),
    "terminal opened for writing": (shell("(: >>/dev/tty) 2>/dev/null; cat a"), NEW_A),
    "listed scratch": (shell("cp a t1; cp b t2; cat t? >out; rm t?"), NEW_A, "echo 3 >t3"),
    "scratch listed by another step": (tcl("ush cp a t1\nush cat t? >out\nush rm t?"), NEW_A,
                                       "echo 3 >t3"),
    "link to itself": (shell("cat c 2>&1; true"), "ln -s c c"),
    "removal": (shell("rm -f c"), "touch c"),
    "copy": (shell("cp a out"), NEW_A, "rm out", "rm out; mkdir out"),
    "copy that keeps": (shell("cp -n a b"), "rm b"),
    "only if absent": (shell("[ -f out ] || cat a >out; cat out"), "rm out; " + NEW_A),
    "folder by rename": (shell("rm -rf o; mkdir t; cp a t; mv t o"), NEW_A, "rm o/a", "touch o/z"),
    "emptied folder": (shell("rm -f d/*.tmp"), "touch d/a.tmp"),
    "redirected input": (shell("tr 1 x <a >out"), "echo 11 >a"),
    "errors": (shell("cat a >&2; cat b"), NEW_A),
    "threads": (python("import threading\nthreading.Thread(target=lambda: print(open('a').read()))"
                       ".start()"), NEW_A),
    "module": (python("import m") | {"m.py": "print(1)"}, "echo 'print(22)' >m.py"),
    "shadowed module": (python("import colorsys"), "echo 'print(2)' >colorsys.py"),
    "python's own folder": (python("print(sorted(os.listdir(os.path.dirname(__file__))))"),
                            "touch c.txt"),
    "python's pattern": (python("import glob\nprint(sorted(glob.glob('*.txt')))"), "touch c.txt"),
    "mapped": (python("import mmap\nf = open('a')\nprint(mmap.mmap(f.fileno(), 0, prot=1)[:])"),
               NEW_A),
    "open folder": (python("d = os.open('d', os.O_RDONLY)\n"
                           "print(os.read(os.open('x', 0, dir_fd=d), 9))"), "echo new >d/x"),
    "open folder by its number": (shell("exec 7<d; cat /dev/fd/7/x"), "echo new >d/x"),
    "file opened twice": (python("f = os.open('a', os.O_PATH)\n"
                                 "print(open(f'/proc/self/fd/{f}').read())"), NEW_A),
    "output that is named last": (python(
        "f = os.open('.', os.O_TMPFILE | os.O_WRONLY)\nos.write(f, b'x')\n"
        "os.path.exists('o') or os.link(f'/proc/self/fd/{f}', 'o', src_dir_fd=f)"),
        "rm o", "rm o"),
    "output as VICAR opens it": (python("os.write(os.open('out', os.O_RDWR | os.O_CREAT), "
                                        "open('a', 'rb').read())"), NEW_A, "echo xxxxxxx >out"),
    "output as a shell opens it": (shell("{ echo x; cat a; } 1<>out"), NEW_A),
    "scratch link": (shell("ln -s a t; cat t; rm t"), NEW_A),
    "DELETE-FILES": (tcl("ush cat a >t\nush cat t >o\ndelete-files (t,b)"), NEW_A,
                     "touch b", "touch t"),
    "$GLOB": (tcl('let s = $glob("d/*")\ndisplay s'), "touch d/y"),
    "$LINES": (tcl('let s = $lines("a")\ndisplay s'), NEW_A),
    "$EXISTS": (tcl('if ($exists("c")) write "there"'), "touch c", "rm c"),
    "called proc": (tcl("sub") | {"sub.pdf": proc('write "1"')}, "sed -i s/1/2/ sub.pdf"),
    "its default": (tcl("sub") | {"sub.pdf": proc("display n", "parm n integer default=1")},
                    "sed -i s/=1/=2/ sub.pdf"),
    "shadowed proc": (tcl("setlib d\nsub") | {"d/sub.pdf": proc('write "1"')},
                      "sed s/1/2/ d/sub.pdf >sub.pdf"),
    "result": (tcl("sub s\nexec echo @s") |
               {"sub.pdf": proc('let r = $lines("a")\nexec true', "parm r name")}, NEW_A),
    "global": (tcl('let g = $lines("a")\nsub', "defgbl g string\nrefgbl g") |
               {"sub.pdf": proc('ush echo &g', "refgbl g")}, NEW_A),
    "STDOUT": (tcl("sub |stdout=o.txt|") | {"sub.pdf": proc("ush cat a")}, NEW_A, "rm o.txt"),
    "save file": (tcl('let s = $lines("a")\nsave-locals v\nush true'), NEW_A,
                  "rm v.par"),
    "scratch reused": (tcl("ush cat a >t\nush cat t >o1\nush cat b >t\nush cat t >o2\nush rm t"),
                       NEW_A, "rm o2", "echo new >b", "rm o1"),
    "edited in place": (tcl("ush cat a >o\nush sed -i s/^/x/ o\nush cat b >>o"), "echo new >b",
                        NEW_A),
    "same step twice": (tcl("ush cat a >o\nush echo x >>o\nush echo x >>o\nush cat b"),
                        "echo new >b"),
    "rounds": (tcl('for-parallel f = $glob("d/?")\nush cat &f a >&"f".o\nend-for',
                   "local f string"), "touch d/y", NEW_A),
}

# Each does something new, or may, whenever it runs.
ALWAYS_RUN = {
    "appends": shell("echo x >>a"),
    "counter": shell("n=$(cat a); echo $((n + 1)) >a"),
    "counter by rename": shell("n=$(cat a); echo $((n + 1)) >t; mv t a"),
    "counter in one open": python("f = os.open('n', os.O_RDWR | os.O_CREAT)\n"
                                  "os.pwrite(f, os.read(f, 99) + b'x', 0)"),
    "header first": python("f = os.open('b', os.O_RDWR | os.O_CREAT)\nos.write(f, b'h')\n"
                           "os.write(f, os.pread(f, 99, 1) * 2)"),
    "appends by seeking": python("f = os.open('a', os.O_WRONLY | os.O_CREAT)\n"
                                 "os.lseek(f, 0, 2)\nos.write(f, b'x')"),
    "header, then seeking": python("f = os.open('a', os.O_RDWR | os.O_CREAT)\nos.write(f, b'h')\n"
                                   "os.lseek(f, 0, 2)\nos.write(f, b'x')"),
    "appends by size": python("f = os.open('a', os.O_WRONLY | os.O_CREAT)\n"
                              "os.pwrite(f, b'x', os.fstat(f).st_size)"),
    "header, then by size": python("f = os.open('a', os.O_RDWR | os.O_CREAT)\nos.write(f, b'h')\n"
                                   "os.pwrite(f, b'x', os.fstat(f).st_size)"),
    "mapped counter": python("import mmap\nm = mmap.mmap(os.open('a', os.O_RDWR | os.O_CREAT), 0)\n"
                             "m[0] += 1"),
    "database": python("import sqlite3\nd = sqlite3.connect('db')\n"
                       "d.execute('create table if not exists t (x)')\n"
                       "d.execute('insert into t values (1)')\nd.commit()"),
    "next free name": shell("n=0; while [ -e o$n ]; do n=$((n + 1)); done; touch o$n"),
    "counter through a copy": shell("exec 3<>a; n=$(cat <&3); echo x$n >&3"),
    "overwritten, then added to": tcl("ush cat a 1<>o\nush cat b >>o"),
    "swap": shell("mv a t; mv b a; mv t b"),
    "fails": shell("cat a; exit 3"),
    "standard input": shell("cat"),
    "standard input by a copy": python("os.read(os.dup(0), 9)"),
    "untraced child": python("import ctypes\n"
                             "if ctypes.CDLL(None).syscall(56, 0x800011, 0, 0, 0, 0): os.wait()\n"
                             "else: print(open('a').read())"),
    "socket": python("import socket\nsocket.socket(socket.AF_UNIX).connect_ex('none')"),
    "NOREUSE": tcl("sub") | {"sub.pdf": "procedure options=noreuse\nbody\nush cat a\nend-proc\n"},
}


class NeverStaleTest(TwinsTest):
    maxDiff = 1500

    def start(self, name, files):
        self.begin("".join(filter(str.isalnum, name)),
                   {"a": "1\n", "b": "22\n", "d/x": "x\n"} | files)
        self.edit("ln -s a l; ln -s d dl")

    def test_every_change_is_noticed(self):
        for name, (files, *edits) in NOTICED.items():
            with self.subTest(name):
                self.start(name, files)
                self.compare()
                self.compare()
                self.assertEqual(self.compare(), 0)
                for edit in edits:
                    self.edit(edit)
                    self.compare()
                    self.compare()

    def test_some_steps_always_run(self):
        for name, files in ALWAYS_RUN.items():
            with self.subTest(name):
                self.start(name, files)
                for turn in range(4):
                    self.assertGreater(self.compare(f"echo {turn} | tae run main"), 0)

    def test_the_surroundings_count(self):
        self.start("surroundings", shell("echo $X >out; rm -f new; touch new"))
        for before in ("X=1", "X=2", "X=1", "", "umask 077;", "X=1"):
            self.assertGreater(self.compare(before + " tae run main"), 0)
        self.assertEqual(self.compare("X=1 SSH_CLIENT=other tae run main"), 0)

    def test_a_file_that_the_caller_opened_is_written_again(self):
        self.start("inherited", shell("echo x >&3"))
        for _ in range(3):
            self.compare("tae run main 3>>log")

    def test_the_session_log_is_whole(self):
        self.start("log", tcl('enable-log\nsub\nsub') | {"sub.pdf": proc('write "x"\nush true')})
        counts = [self.compare("tae run main; grep -c x session.log; rm session.*") for _ in "123"]
        self.assertEqual(counts[-1], 0)

    def test_sweeps_share_the_records(self):
        self.start("sweep", {"main.pdf": proc("ush cat &f >o&f", "parm f string")})
        sweep = "tae sweep main --each f=a,b >/dev/null 2>&1 && rm -r main.sweep"
        self.compare(sweep)
        self.assertEqual(self.compare("tae run main a"), 0)
        self.edit(NEW_A)
        self.compare(sweep)
        self.assertEqual(self.compare("tae run main a"), 0)


if __name__ == "__main__":
    unittest.main()
