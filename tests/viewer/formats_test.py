"""`tae view` on every format, sound and damaged, without a terminal."""
import base64
import itertools
import json
import re
import xml.dom.minidom

import images
from workspace import WorkspaceTest

BANDS = [[[1, 2, 3], [4, 5, 6]], [[10, 20, 30], [40, 50, 200]]]


class FormatsTest(WorkspaceTest):
    def save(self, data, name="image"):
        (self.folder / name).write_bytes(data)
        return name

    def facts(self, name):
        return list(json.loads(self.tae("view", "--json", name)).values())

    def picture(self, *words):
        self.tae("view", "--stretch", "none", "--output", "out.png", *words)
        return images.png_lines((self.folder / "out.png").read_bytes())

    def test_vicar_in_every_layout(self):
        kinds = ["BYTE", "HALF", "FULL", "REAL", "DOUB", "COMP"]
        for layout in itertools.product(kinds, ["BSQ", "BIL", "BIP"], ["LOW", "HIGH", "VAX"]):
            with self.subTest(layout):
                name = self.save(images.vicar(BANDS, *layout, prefix=3, header=2))
                self.assertEqual(self.facts(name), ["vicar", 3, 2, 2, 1, 200])
                self.assertEqual(self.picture(name, "--band", "2"), BANDS[1])

    def test_vax_reals_keep_sign_and_fraction(self):
        name = self.save(images.vicar([[[-1.25, 0], [0.1, 0.05]]], "DOUB", host="VAX"))
        self.assertEqual(self.facts(name)[4:], [-1.25, 0.1])

    def test_fits_is_scaled_and_has_blanks_and_extensions(self):
        name = self.save(images.fits([]) +
                         images.fits([[1, -9], [3, 4]], "SCI", BSCALE=2, BZERO=10, BLANK=-9) +
                         images.fits([[7, 8, 9]], "ERR"))
        self.assertEqual(self.facts(name), ["fits", 2, 2, 1, 12, 18])
        self.assertEqual(self.picture(name), [[16, 18], [12, 0]])
        self.assertEqual(self.facts("image[err]"), ["fits", 3, 1, 1, 7, 9])
        self.assertEqual(self.facts("image[ERR,1]"), ["fits", 3, 1, 1, 7, 9])
        self.assertIn("allowed: 1 (SCI), 2 (ERR)", self.refusal("view", "image[5]"))

    def test_a_fits_name_is_never_an_address_or_a_filter(self):
        name = self.save(images.fits([[1, 2], [3, 4]]), "mem:a[1:1,1:1]+1")
        self.assertEqual(self.facts(name), ["fits", 2, 2, 1, 1, 4])

    def test_pnm_and_png(self):
        for data, facts in ((b"P1 2 2 #x\n0110", [1, 0, 1]), (b"P4 2 2 \x80\0", [1, 0, 1]),
                            (b"P2 2 2 999 5 6 7 900", [1, 5, 900]),
                            (b"P5\n2 2 999\n" + b"\1\2" * 4, [1, 258, 258]),
                            (b"P6 2 2 255\n" + bytes(range(12)), [3, 0, 11])):
            self.assertEqual(self.facts(self.save(data)), ["pnm", 2, 2, *facts])
        self.assertEqual(self.picture("image"), [list(range(6)), list(range(6, 12))])
        self.assertEqual(self.facts("out.png"), ["png", 2, 2, 3, 0, 11])

    def test_a_bad_file_gets_its_cause(self):
        sound = images.vicar(BANDS)
        self.picture(self.save(sound))
        table = images.fits_unit("XTENSION= 'BINTABLE'", BITPIX=8, NAXIS=2, NAXIS1=0, NAXIS2=0,
                                 PCOUNT=0, GCOUNT=1, TFIELDS=0)
        for data, cause in (
                (b"", "empty"), (b"words", "not VICAR"), (sound[:-1], "cut short"),
                (sound[:50], "cut short"), (sound.replace(b"NS=3", b"NS=x"), "NS=X"),
                (sound.replace(b"BYTE", b"HUGE"), "FORMAT='HUGE'"),
                (b"LBLSIZE=44 NL=2000000000 NS=2000000000 NB=99", "cut short"),
                (images.vicar(BANDS, ending="PROPERTY='IBIS'"), "IBIS table"),
                (images.fits([[1] * 2000] * 2)[:5760], "cut short"),
                (images.fits([]) + table, "FITS table"), (b"P5 90000 90000 255\n", "cut short"),
                ((self.folder / "out.png").read_bytes()[:-20], "cut short"),
                (b"\xff\xff\x09\0\x40\0", "metacode is cut short")):
            self.assertRegex(self.refusal("view", self.save(data)), rf"^\[TAE-PICTURE\].*{cause}")

    def test_a_table_is_plotted(self):
        self.write("r.csv", "Sigma;sigmas;m<n\r\n1;x;2,5\r\n2;y;\r\n3;z;4\r\n")
        self.assertRegex(self.tae("view", "r.csv", "sigma", "m<n"),
                         r"(?s)r.csv \(1 row without.*2\.5.*sigma")
        self.tae("view", "r.csv", "sigma", "m<n", "--output", "r.svg")
        self.assertIn("m&lt;n", xml.dom.minidom.parse(str(self.folder / "r.svg")).toxml())
        self.assertIn("allowed: sigma, sigmas", self.refusal("view", "r.csv", "sigma", "mean"))

    def test_view_is_a_command_of_tcl(self):
        self.save(b"P2 2 2 9 0 9 0 9")
        self.assertRegex(self.tae("-c", "view image"), r"^ +@+\n")

    def drawn(self, protocol):
        self.env["TAE_GRAPHICS"] = protocol
        return self.tae("view", self.save(b"P2 2 2 9 0 9 9 0"))

    def test_kitty_and_iterm_get_a_png(self):
        for protocol, pattern in (("kitty", r"\x1b_G[^;]*;([^\x1b]{0,4096})\x1b\\"),
                                  ("iterm", r"\x1b]1337;File=[^:]*:(.*)\a")):
            lines = images.png_lines(base64.b64decode(
                "".join(re.findall(pattern, self.drawn(protocol)))))
            self.assertEqual([lines[0][0], lines[0][-1], lines[-1][0]], [0, 255, 255])

    def test_sixels_cover_the_picture_once(self):
        width, height, body = re.match(r'\x1bP0;1q"1;1;(\d+);(\d+)(.*)\x1b\\',
                                       self.drawn("sixel")).groups()
        dots = sum(int(count or 1) * (ord(sixel) - 63).bit_count()
                   for count, sixel in re.findall(r"(?:!(\d+))?([?-~])", body))
        self.assertEqual(dots, int(width) * int(height))

    def test_tmux_passes_pixels_on(self):
        self.env["TMUX"] = f"{self.folder}/none,1,0"
        self.assertRegex(self.drawn("kitty"), r"^\x1bPtmux;\x1b\x1b_G")

    def test_an_unknown_protocol_is_refused(self):
        self.env["TAE_GRAPHICS"] = "ascii"
        self.assertIn("allowed: kitty", self.refusal("view", self.save(b"P1 2 2 0110")))
