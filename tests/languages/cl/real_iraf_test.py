"""The CL against Debian's IRAF: its files, its packages, and its own CL as the reference."""
import os
import re
import shutil
import struct
import unittest
from pathlib import Path

from workspace import WorkspaceTest

IRAF = Path("/usr/lib/iraf")
FITS_CARD_BYTES = 80
FITS_BLOCK_BYTES = 2880

# IRAF's CL cannot read this either: it is a `dparam` listing.
FAULTY_FILES = {"apdebug.par"}
# Not whole programs. They come with iraf-dev, which only the benchmarks need.
SPP_TEMPLATES = {"sysruk.x", "yaccpar.x"}
# Installed, but in no package's menu.
UNDECLARED_PACKAGES = {"bench", "errtest", "local", "multispec", "quad", "quadtest"}

REDUCTION = """\
artdata
imred
ccdred
ccdred.logfile = ""
ccdred.instrument = ""
for (i = 1; i <= 3; i += 1) {
    mknoise ("z" // i, ncols=64, nlines=64, background=100, rdnoise=3, seed=i)
    mknoise ("f" // i, ncols=64, nlines=64, background=5000 * i, poisson+, seed=10 + i)
}
print ("20 22 0\\n41 37 0.5", > "stars")
mkobjects ("raw", ncols=64, nlines=64, objects="stars", background=400, magzero=10, poisson+)
mkexamples ("longslit", "slit", oseed=1, nseed=1)
zerocombine z1,z2,z3 output=zero ccdtype="" process-
flatcombine f1,f2,f3 output=flat ccdtype="" process- subsets-
imstatistics ("flat", fields="mean", format-) | scan (x)
imarith ("flat", "/", x, "unit")
imarith raw - zero dark
imarith dark / unit clean
imshift clean moved 1.5 -2.25
imalign clean,moved clean stars a1,a2
imcombine a1,a2 sum combine=average logfile=""
rotate sum turned 30 verbose-
hedit sum,turned exptime "(60 * 2.5)" add+ verify-
hselect sum,turned $I,naxis1,exptime "exptime > 100"
imgets sum exptime
printf ("%6.1f %h\\n", real (imgets.value), x / 1000)
imstatistics *.fits
"""

PHOTOMETRY = """\
digiphot
apphot
datapars.sigma = 5
photpars.apertures = "3,5"
print ("442 410\\n348 189", > "stars")
phot dev$ypix "" coords=stars output=one interactive- verify- calgorithm=centroid fitskypars.annu=12
txdump one xcenter,ycenter,mag,annulus,sigma yes
lparam phot
lparam datapars
"""


IMAGE_NAMES = """\
night night[0] night[3] night[4] night[sci] night[SCI,2] night[SCI,3] night[DQ] night[DQ,1]
night[SCI,1][1:2,1:2] night[1:2,1:2] night[0][*,*] night[extname=SCI,extver=2] night[extver=2]
night[SCI,1,inherit] night[inherit] night[1][DQ] night[SCI,9,append] night.fits[-1] seed[1:9,1:9]
seed[*] seed[*,*,*] seed[1,1,1] seed[0] seed[1] seed[ seed[] old old[1] old[2] old.fits both both.pl
junk junk[0] main.cl dev$pix dev$null""".split()

IMAGES = """\
set imdir = "HDR$"
imcopy dev$pix[1:4,1:4] seed verbose-
mkglbhdr seed night
imcopy seed "night[extname=SCI,extver=1,append]" verbose-
imcopy seed "night[extname=SCI,extver=2,append]" verbose-
imcopy seed "night[extname=DQ,append]" verbose-
imcopy seed,seed,seed old.imh,both.pl,both.fits verbose-
print junk > junk.fits
"""


def own_files(pattern):
    """Leaves out the external packages, which differ from one machine to the next."""
    return [path for path in IRAF.rglob(pattern) if IRAF / "extern" not in path.parents]


def pixels(path):
    """All that follows the primary header."""
    data = path.read_bytes()
    end = next(at for at in range(0, len(data), FITS_CARD_BYTES) if data.startswith(b"END ", at))
    return data[(end // FITS_BLOCK_BYTES + 1) * FITS_BLOCK_BYTES:]


@unittest.skipUnless(shutil.which("irafcl") or os.environ.get("TAE_REQUIRE_IRAF"), "needs IRAF")
class RealIrafTest(WorkspaceTest):
    def run_in(self, name, command, script):
        """The output of a script, run in a folder of that name."""
        self.write(f"{name}/main.cl", f'set uparm = "{self.folder}/{name}/"\n{script}logout\n')
        return self.call("env", "-C", name, *command, "-f", "main.cl").stdout

    def same_output(self, script):
        ours = self.run_in("ours", ["tae", "cl"], script)
        self.assertEqual(ours, self.run_in("theirs", ["irafcl"], script))
        return ours

    def cl(self, script, status=0):
        self.write("main.cl", script)
        return self.call("tae", "cl", "-f", "main.cl", status=status)

    def test_installed_files_parse(self):
        folders = [str(path) for path in IRAF.glob("*/") if path.is_dir() and path.name != "extern"]
        done = self.call("tae", "check", "--errors", *folders, status=1)
        report = done.stdout + done.stderr
        templates = SPP_TEMPLATES & {path.name for path in own_files("*.x")}
        self.assertEqual(set(re.findall(r"([^/]+):\d+:\d+: error", report)),
                         FAULTY_FILES | templates)
        self.assertGreater(int(re.search(r"in (\d+) files", report)[1]), 1000)

    def test_every_package_loads(self):
        """Walks down the menus."""
        packages = {path.stem for path in own_files("*.cl")
                    if re.search(rf"^\s*package\s+{path.stem}\b", path.read_text("latin-1"), re.M)}
        pending, loaded = [["clpackage"]], set()
        while pending:
            path = pending.pop()
            current, *menu = self.cl("\n".join([*path, "_curpack", "? _", ""])).stdout.split()
            self.assertEqual(current, path[-1])
            loaded.add(current)
            if current != "softools":  # Its `generic` is a foreign task, not the package.
                unseen = packages - loaded - UNDECLARED_PACKAGES
                pending += [path + [name] for name in menu if name in unseen]
        self.assertEqual(packages - loaded, UNDECLARED_PACKAGES)

    def test_a_reduction_gives_the_same_output_and_pixels(self):
        self.assertIn("turned\t", self.same_output(REDUCTION))
        images = sorted(path.name for path in self.folder.glob("theirs/*.fits"))
        self.assertEqual(len(images), 18)
        for image in images:
            theirs = pixels(self.folder / "theirs" / image)
            self.assertTrue(any(theirs), image)
            self.assertEqual(pixels(self.folder / "ours" / image), theirs, image)

    def test_imaccess(self):
        output = self.same_output(
            IMAGES + "".join(f'print ("{name} ", imaccess ("{name}"))\n' for name in IMAGE_NAMES))
        self.assertIn("night[SCI,2] yes\nnight[SCI,3] no\n", output)

    def test_psets_reach_a_compiled_task(self):
        self.assertRegex(self.same_output(PHOTOMETRY), r"^441\.908 +409\.608 .* 12\. +5\.\n")

    def test_help_asks_for_the_current_package(self):
        text = self.same_output("help imarith | head nlines=9\nimutil\nhelp | head nlines=3\n")
        self.assertIn("binary image arithmetic", text)
        self.assertIn("chpixtype", text)

    def test_metacode_is_kept(self):
        self.assertIn("row 100", self.same_output("plot\nprow dev$pix 100 >G row\ngkidir row\n"))

    def test_without_a_terminal_a_plot_is_saved_and_a_cursor_refused(self):
        notes = self.cl("plot\nprow dev$pix 100\nprow dev$pix 200\n").stderr
        self.assertRegex(notes, r"in prow.svg\n.*in prow-2.svg\n")
        self.assertIn("row 200</text>", self.read("prow-2.svg"))
        self.assertRegex(self.cl("plot\nimplot dev$pix >G row\n", 1).stderr,
                         r"^\[CL-GRAPHICS\].*cursor")

    def test_each_cl_reads_what_the_other_has_learned(self):
        self.env.update(USER="observer", TERM="vt100")
        self.write("kept.par", 's,s,h,"a",,,"Two\\nlines"\nr,r,h,1,0,9\nb,b,h,no\nn,i,h,1\n'
                   'l,*s,h\nt,struct,h,40\nold\nc,ar,h,1,2,1,,,"",1,2\n')
        start = f'reset uparm = "{self.folder}/uparm/"\ntask kept = {self.folder}/kept.par\n'
        change = ('kept.s = \'x, "y"\'\nkept.r = 2.5e-7\nkept.b = yes\nkept.n = INDEF\n'
                  'kept.l = "names"\nkept.t = "p  q"\nkept.c[2] = 7\nupdate kept\nlogout\n')
        show = "print (kept.s, kept.r, kept.b, kept.n, kept.l.p_filename, kept.t, kept.c[2])\n"
        # The package is named, since IRAF's login script makes another one current.
        start = "clpackage\n" + start
        for writer, reader in (["tae", "cl"], ["irafcl"]), (["irafcl"], ["tae", "cl"]):
            with self.subTest(writer=writer):
                shutil.rmtree(self.folder / "uparm", ignore_errors=True)
                (self.folder / "uparm").mkdir()
                self.call(*writer, stdin=start + change)
                self.write("show.cl", start + show + "logout\n")
                self.assertEqual(self.call(*reader, "-f", "show.cl").stdout,
                                 'x, "y"2.5000000000000E-7 yesINDEF namesp  q7.\n')


def record(text):
    return b"\x50\x02" + struct.pack("<H", 2 * len(text)) + text.encode("utf-16-le")


class FaultyProcessTest(WorkspaceTest):
    """Shell scripts stand in for executables, so these need no IRAF."""

    def run_task(self, says, then="exec cat >/dev/null", commands="odd\n", status=1):
        (self.folder / "speech").write_bytes(says)
        self.write("x_odd.e", f"#!/bin/sh\necho $$ >pid\ncat speech\n{then}\n").chmod(0o755)
        return self.call("tae", "cl", stdin=f"task $odd = x_odd.e\n{commands}", status=status)

    def test_a_killed_task_is_an_error_and_the_cl_goes_on(self):
        done = self.run_task(b"", "kill -9 $$", "odd\nprint next\n")
        self.assertRegex(done.stderr, r"^\[CL-TASK\] odd: .*Killed")
        self.assertEqual(done.stdout, "next\n")

    def test_garbage_is_refused(self):
        self.assertIn("does not speak IRAF's protocol", self.run_task(b"hello there\n").stderr)
        self.assertRegex(self.run_task(record(")( %\n")).stderr, r"^\[CL-SYNTAX\] odd")
        self.assertIn("ended in the middle", self.run_task(record("bye\n")[:-3], "exit 3").stderr)

    def test_a_process_that_has_died_in_the_cache_is_replaced(self):
        kill = ("!p=$(cat pid); kill -9 $p; "
                "while grep -qs '^State:.[^Z]' /proc/$p/status; do sleep 0.01; done\n")
        done = self.run_task(record("xmit(4,3)\n") + record("ok\n") + record("bye\n"),
                             "while read -r line; do :; done", f"odd\n{kill}odd\n", status=0)
        self.assertEqual(done.stdout, "ok\nok\n")

    def test_a_missing_image_display_is_named(self):
        says = record('ERROR (741, "Cannot open device (node!imtool,,512,512)")\n')
        self.assertIn("needs an image display", self.run_task(says).stderr)
