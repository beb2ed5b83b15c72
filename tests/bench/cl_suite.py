"""The CL beside IRAF's own."""
import shutil
import tempfile
from pathlib import Path

from measure import BenchError, Settings, Table, race

CALLEE = "procedure add (n)\nint n\nbegin\n    j = j + n\nend\n"
WORKLOADS = {
    "start-up": (1, "j = 0"),
    "loop": (1_000_000, "j = 0\nfor (i = 1; i <= {count}; i += 1)\n j = j + 1\n;"),
    "script-task calls": (
        10_000, "task add = add.cl\nj = 0\nfor (i = 1; i <= {count}; i += 1)\n add (1)"),
    "compiled-task calls": (
        1_000, 'for (j = 0; j < {count}; j += 1)\n count ("add.cl", > "dev$null")'),
}


def run(settings: Settings) -> Table:
    if shutil.which("irafcl") is None:
        raise BenchError("this suite needs IRAF: the Debian package iraf")
    table = Table(f"CL: whole-process times, best of {settings.runs}",
                  ["workload", "count", "tae cl", "irafcl", "times faster"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "add.cl").write_text(CALLEE)
        for workload, (usual, text) in WORKLOADS.items():
            count = max(round(usual * settings.scale), 1)
            (folder / "main.cl").write_text(text.format(count=count) + "\n= j\nlogout\n")
            seconds = race({"tae": [str(settings.tae), "cl", "-f", "main.cl"],
                            "iraf": ["irafcl", "-f", "main.cl"]}, folder, settings.runs)
            table.rows.append([workload, f"{count:,}", f"{seconds['tae'] * 1000:.0f} ms",
                               f"{seconds['iraf'] * 1000:.0f} ms",
                               f"{seconds['iraf'] / seconds['tae']:.1f}"])
    return table
