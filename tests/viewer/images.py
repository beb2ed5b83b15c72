"""Small image files, written byte by byte."""
import math
import struct
import zlib


def vax(value, words):
    fraction, exponent = math.frexp(abs(value))
    bits = 16 * words
    whole = value and ((value < 0) << bits - 1 | exponent + 128 << bits - 9 |
                       int((2 * fraction - 1) * 2 ** (bits - 9)))
    return b"".join(struct.pack("<H", whole >> shift & 0xffff)
                    for shift in range(bits - 16, -1, -16))


def vicar(bands, kind="BYTE", order="BSQ", host="LOW", prefix=0, header=0, ending=""):
    """`bands` holds lines of values."""
    code = {"BYTE": "B", "HALF": "h", "FULL": "i", "REAL": "f", "DOUB": "d", "COMP": "f"}[kind]

    def pixel(value):
        parts = (0, value) if kind == "COMP" else (value,)
        if host == "VAX" and code in "fd":
            return b"".join(vax(part, 2 if code == "f" else 4) for part in parts)
        return struct.pack((">" if host == "HIGH" else "<") + code * len(parts), *parts)

    records = {"BSQ": [line for band in bands for line in band],
               "BIL": [line for lines in zip(*bands) for line in lines],
               "BIP": [spectrum for lines in zip(*bands) for spectrum in zip(*lines)]}[order]
    records = [b"\x7f" * prefix + b"".join(map(pixel, record)) for record in records]
    label = (f"LBLSIZE=300 FORMAT='{kind}' ORG='{order}' NB={len(bands)} NL={len(bands[0])} "
             f"NS={len(bands[0][0])} RECSIZE={len(records[0])} NBB={prefix} NLB={header} "
             f"EOL={int(bool(ending))} INTFMT='{'HIGH' if host == 'HIGH' else 'LOW'}' "
             f"REALFMT='{dict(LOW='RIEEE', HIGH='IEEE', VAX='VAX')[host]}' TASK='a b' NL=99")
    tail = f"LBLSIZE=100 {ending}".encode().ljust(100, b"\0") if ending else b""
    return (label.encode().ljust(300, b"\0") + b"\x7f" * header * len(records[0]) +
            b"".join(records) + tail)


def fits_unit(first, data=b"", **cards):
    text = first.ljust(80) + "".join(f"{name:<8}= {value!r:>20}".ljust(80) if value != str(value)
                                     else f"{name:<8}= '{value:<8}'".ljust(80)
                                     for name, value in cards.items()) + "END"
    return (text + " " * (-len(text) % 2880)).encode() + data + bytes(-len(data) % 2880)


def fits(lines, name=None, **cards):
    """Of 16-bit integers. With a name, an extension."""
    first = "XTENSION= 'IMAGE   '" if name else "SIMPLE  =" + "T".rjust(21)
    more = dict(PCOUNT=0, GCOUNT=1, EXTNAME=name) if name else {}
    sides = dict(NAXIS=2, NAXIS1=len(lines[0]), NAXIS2=len(lines)) if lines else dict(NAXIS=0)
    data = b"".join(struct.pack(f">{len(line)}h", *line) for line in lines)
    return fits_unit(first, data, BITPIX=16, **sides, **more, **cards)


def png_lines(data):
    """Of the PNG files that tae writes."""
    width, height, _, kind = struct.unpack(">IIBB", data[16:26])
    step = 3 if kind == 2 else 1
    packed, at = b"", 8
    while at < len(data):
        length, name = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if name == b"IDAT" else b""
        at += length + 12
    raw, size = zlib.decompress(packed), width * step + 1
    lines = [list(raw[row * size + 1:(row + 1) * size]) for row in range(height)]
    for row, line in enumerate(lines):
        for i in range(step, len(line) if raw[row * size] == 1 else 0):
            line[i] = (line[i] + line[i - step]) % 256
    return lines
