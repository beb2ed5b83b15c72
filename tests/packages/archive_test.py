"""The archive in a root folder that holds nothing else, and building without apt."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from terminal import BIN, TerminalTest
from workspace import WorkspaceTest

SOURCE = Path(__file__).parents[2]
UNSHARE = ["unshare", "--mount", *([] if os.getuid() == 0 else ["--map-root-user"])]
ENTER = ('mount --rbind /dev root/dev && mount --rbind /proc root/proc && '
         'exec env -i TERM=xterm-256color HOME=/home "$0" --root=root --wd=/home "$@"')


@unittest.skipUnless(subprocess.run([*UNSHARE, "true"]).returncode == 0, "needs namespaces")
class ArchiveTest(TerminalTest):
    def test_it_needs_nothing_of_its_host(self):
        subprocess.run(["cpack", "--config", BIN.parent / "CPackConfig.cmake", "-G", "TGZ"],
                       cwd=self.home, check=True, capture_output=True)
        [archive] = self.home.glob("tae-*.tar.gz")
        for name in ("opt", "dev", "proc", "tmp", "home"):
            (self.home / "root" / name).mkdir(parents=True)
        shutil.unpack_archive(archive, self.home / "root/opt")
        [top] = os.listdir(self.home / "root/opt")
        tae = [*UNSHARE, "sh", "-c", ENTER, shutil.which("unshare"), f"/opt/{top}/bin/tae"]

        def run(*words):
            done = subprocess.run([*tae, *words], cwd=self.home, text=True, capture_output=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            return done.stdout

        self.assertGreater(len(run("run", "pipeline").splitlines()), 10)
        self.assertIn("colstats", run("run", "colstats", "--help"))
        run("jobs", "wait", run("submit", "pgmmake", "made.pgm").split()[-1])
        self.assertIn('"width": 256', run("view", "--json", "made.pgm"))
        form = self.start(*tae, "tutor", "pgmstats", "made.pgm")
        form.expect("──(.|\n)*Esc leave")
        form.press("F9")
        form.expect("succeeded")
        self.start(*tae, "view", "made.pgm").expect("▀")


class WithoutAptTest(WorkspaceTest):
    def test_run_says_what_is_missing(self):
        (self.folder / "bin").mkdir()
        for name in ("sed", "grep", "dirname", "cat", "tic", "cmake"):
            (self.folder / "bin" / name).symlink_to(shutil.which(name))
        self.write("bin/c++", f'#!/bin/sh\ncase $1 in -print*) echo {SOURCE}/README.md;; '
                              '*) ! grep -q fitsio;; esac\n').chmod(0o755)
        self.env["PATH"] = str(self.folder / "bin")
        needs = self.call(str(SOURCE / "scripts/run"), status=1).stderr.splitlines()
        self.assertEqual([line for line in needs if line.startswith("  ")],
                         ["  the program ninja (in Debian: ninja-build)",
                          "  the header fitsio.h (in Debian: libcfitsio-dev)"])
