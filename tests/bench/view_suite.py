"""How soon `tae view` shows a large image, and in how much memory, beside GDAL's thumbnail."""
import math
import os
import random
import shutil
import tempfile
from pathlib import Path

from measure import Settings, Table
from screens_suite import opened

IMAGE_BYTES = 1 << 30
FITS_BLOCK = 2880
THUMBNAIL = "gdal_translate -q -outsize 400 400 -ot Byte -scale"


def vicar_label(side: int) -> bytes:
    items = (f"LBLSIZE={2 * side} FORMAT='HALF' TYPE='IMAGE' RECSIZE={2 * side} ORG='BSQ' "
             f"NL={side} NS={side} NB=1 INTFMT='LOW'")
    return items.encode().ljust(2 * side, b"\0")


def fits_header(side: int) -> bytes:
    cards = {"SIMPLE": "T", "BITPIX": 16, "NAXIS": 2, "NAXIS1": side, "NAXIS2": side}
    text = "".join(f"{name:8}= {value:>20}".ljust(80) for name, value in cards.items())
    return (text + "END").ljust(FITS_BLOCK).encode()


def write_image(path: Path, header: bytes, side: int) -> None:
    noise = random.Random(1).randbytes(4 * side)
    with path.open("wb") as file:
        file.write(header)
        file.writelines(noise[2 * line:2 * (line + side)] for line in range(side))
        file.write(bytes(-file.tell() % FITS_BLOCK))


def drop_from_cache(path: Path) -> None:
    with path.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def until_shown(command: list[str], folder: Path) -> tuple[float, float]:
    """The seconds until a command's last output, and its peak megabytes by then."""
    with opened(["time", "--format=%M", "--output=peak", *command], folder, 1) as (window, seconds):
        window.press(b"q")
    return seconds, int((folder / "peak").read_text()) / 1024


def run(settings: Settings) -> Table:
    side = max(math.isqrt(round(IMAGE_BYTES * settings.scale / 2)), 100)
    table = Table(f"An image of {side:,} x {side:,} 16-bit pixels, best of {settings.runs}",
                  ["case", "from disk", "from cache", "memory"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, header in (("large.vic", vicar_label(side)), ("large.fits", fits_header(side))):
            path = folder / file
            write_image(path, header, side)
            viewers = {f"tae view, {graphics}": ["env", f"TAE_GRAPHICS={graphics}",
                                                 str(settings.tae), "view", file]
                       for graphics in ("blocks", "kitty")}
            if shutil.which("gdal_translate"):
                viewers["GDAL's thumbnail"] = ["sh", "-c", f"{THUMBNAIL} {file} small.png && echo"]
            for case, command in viewers.items():
                cold, warm = [], []
                for _ in range(settings.runs):
                    drop_from_cache(path)
                    cold.append(until_shown(command, folder))
                    warm.append(until_shown(command, folder))
                table.rows.append([f"{case}, {file}", f"{min(cold)[0]:.3f} s",
                                   f"{min(warm)[0]:.3f} s",
                                   f"{max(peak for _, peak in cold + warm):.0f} MB"])
            path.unlink()
    return table
