"""`tae spp --iraf`, which links with the libraries of an installed IRAF."""
import unittest
from pathlib import Path

from workspace import WorkspaceTest

IRAF = Path("/usr/lib/iraf")

RAMP = """\
include <imhdr.h>
task ramp = t_make_a_ramp, delete = t_delete

procedure t_make_a_ramp ()
char    name[SZ_FNAME]
pointer im, line, immap(), impl2r(), imgl2r()
int     i, j, clgeti()
real    total, asumr()
begin
    call clgstr ("image", name, SZ_FNAME)
    im = immap (name, NEW_IMAGE, 0)
    IM_NDIM(im) = 2
    IM_LEN(im,1) = clgeti ("width")
    IM_LEN(im,2) = 2
    IM_PIXTYPE(im) = TY_REAL
    do j = 1, 2 {
        line = impl2r (im, j)
        do i = 1, IM_LEN(im,1)
            Memr[line+i-1] = i * j
    }
    call imunmap (im)
    im = immap (name, READ_ONLY, 0)
    total = asumr (Memr[imgl2r(im,2)], IM_LEN(im,1))
    call imunmap (im)
    call printf ("total %g\\n")
        call pargr (total)
end

procedure t_delete ()
begin
    iferr (call open_absent ())
        call printf ("caught\\n")
end

procedure open_absent ()
pointer im, immap()
errchk  immap
begin
    im = immap ("absent", READ_ONLY, 0)
    call printf ("not reached\\n")
end
"""

FIT = """\
include <math/curfit.h>
task fit

procedure fit ()
pointer curve
int     i, status
real    x, cveval(), square()
complex z[2], asumx(), doubled()
begin
    call cvinit (curve, LEGENDRE, 3, 1., 5.)
    do i = 1, 5 {
        x = i
        call cvaccum (curve, x, square (x), 1., WTS_UNIFORM)
    }
    call cvsolve (curve, status)
    call set_offsets
    z[1] = (1., 2.); z[2] = (3., 4.)
    call printf ("%.2f %.1f\\n")
        call pargr (cveval (curve, 2.5))
        call pargr (aimag (doubled (asumx (z, 2))))
    call show_offset ()
end
"""
HELPERS = """\
complex procedure doubled (z)
complex z
begin
    return (2 * z)
end

procedure show_offset ()
int the_offset
common /shared_values/ the_offset
begin
    call printf ("%d\\n")
        call pargi (theoffset)
end
"""
FORTRAN = """\
      real function square(x)
      square = x * x
      end
      subroutine setofs
      common /shares/ n
      n = 42
      end
"""


class WithoutIrafTest(WorkspaceTest):
    def test_what_is_missing_is_named(self):
        self.write("ramp.x", RAMP)
        self.env["iraf"] = str(self.folder / "nowhere")
        self.assertRegex(self.refusal("spp", "--iraf", "ramp.x"),
                         r"no \S+/nowhere/unix/hlib/iraf\.h; install the package iraf-dev")
        self.assertIn("--iraf", self.refusal("spp", "ramp.x"))


@unittest.skipUnless((IRAF / "bin/libmain.o").exists(), "iraf-dev is not installed")
class WithIrafTest(WorkspaceTest):
    def setUp(self) -> None:
        super().setUp()
        self.env["iraf"] = f"{IRAF}/"
        self.write("ramp.x", RAMP)
        self.write("fit.x", FIT)
        self.write("helpers.x", HELPERS)
        self.write("square.f", FORTRAN)

    def test_an_image_task_runs_from_the_shell_and_tae_and_both_cls(self):
        self.write("ramp.par", 'image,s,a,,,,"Image"\nwidth,i,h,3,1,,"Columns"\n')
        self.tae("spp", "--iraf", "ramp.x", "-o", "x_ramp.e")
        self.assertEqual(self.call("./x_ramp.e", "ramp", "image=a", "width=2").stdout, "total 6.\n")
        self.assertEqual(self.tae("run", "ramp", "b", "width=4"), "total 20.\n")
        self.assertEqual((self.folder / "b.fits").read_bytes()[:6], b"SIMPLE")
        for image, cl in {"c": ["tae", "cl"], "d": [str(IRAF / "bin/cl.e")]}.items():
            with self.subTest(cl[0]):
                self.write("s.cl", f'task ramp = "{self.folder}/x_ramp.e"\nramp {image}\nlogout\n')
                self.assertIn("total 12.\n", self.call(*cl, "-f", "s.cl").stdout)

    def test_errors_and_the_commands_of_irafs_main(self):
        self.tae("spp", "--iraf", "ramp.x")
        self.assertEqual(self.call("./ramp", "delete").stdout, "caught\n")
        self.write("inner/note", "")
        said = self.call("./ramp", stdin="?\ncd inner\nset there = ./\n"
                         "ramp image=there$e width=1\nabsent\nbye\n").stdout
        self.assertRegex(said, r"(?s)ramp  delete\n.*total 2\.\n.*Unknown task")
        self.assertTrue((self.folder / "inner/e.fits").exists())

    def test_libraries_objects_and_fortran(self):
        self.tae("spp", "--iraf", "-c", "helpers.x")
        self.tae("spp", "--iraf", "fit.x", "helpers.o", "square.f", "-lcurfit")
        self.assertEqual(self.call("./fit", "fit").stdout, "6.25 12.0\n42\n")

    def test_a_forgotten_library_is_named(self):
        said = self.refusal("spp", "--iraf", "fit.x", "helpers.x")
        self.assertRegex(said, r"fit\.x:10:\d+: error: the procedure cvinit .*; add -lcurfit")
        self.assertRegex(said, r"fit\.x:16:\d+: error: the procedure set_offsets .* linked")

    def test_objects_for_the_two_runtimes_are_not_mixed(self):
        self.write("idle.x", "procedure idle ()\nbegin\nend\n")
        self.tae("spp", "-c", "idle.x")
        self.assertIn("compiled without --iraf", self.refusal("spp", "--iraf", "ramp.x", "idle.o"))

    def test_names_that_are_shortened_alike_are_refused(self):
        self.write("p.x", "procedure read_first_a ()\nbegin\nend\n"
                   "procedure read_final_a ()\nbegin\nend\n")
        self.assertRegex(self.refusal("spp", "--iraf", "-c", "p.x"), r"p\.x:4:.* to readfa")

    def test_a_bad_subscript_is_reported(self):
        self.write("p.x", "task t\nprocedure t ()\nint v[2], i\nbegin\ni = 3\nv[i] = 1\nend\n")
        self.tae("spp", "--iraf", "--check-bounds", "p.x")
        done = self.call("./p", "t", status=None)
        self.assertIn("p.x:6: subscript 3 of v", done.stdout + done.stderr)
