"""The SPP compiler beside IRAF's xc."""
import shutil
import tempfile
from pathlib import Path

from measure import HERE, BenchError, Settings, Table, race, timed


def run(settings: Settings) -> Table:
    if shutil.which("xc") is None:
        raise BenchError("this suite needs IRAF's compiler: the Debian package iraf-dev")
    table = Table(f"SPP: whole-process times, best of {settings.runs}",
                  ["workload", "tae spp", "xc", "times faster"])

    def add_row(workload: str, seconds: dict[str, float]) -> None:
        table.rows.append([workload, f"{seconds['tae'] * 1000:.0f} ms",
                           f"{seconds['xc'] * 1000:.0f} ms",
                           f"{seconds['xc'] / seconds['tae']:.2f}"])

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for task in "hello", "matmul":
            shutil.copy(HERE / "spp" / f"{task}.x", folder)
            compilers = {"tae": [str(settings.tae), "spp", f"{task}.x", "-o", "ours"],
                         "xc": ["xc", f"{task}.x", "-o", "theirs.e"]}
            # What the compilers say differs; what their programs print may not.
            best = dict.fromkeys(compilers, float("inf"))
            for _ in range(settings.runs):
                for compiler, command in compilers.items():
                    best[compiler] = min(best[compiler], timed(command, folder).seconds)
            add_row(f"compile {task}", best)
            add_row(f"run {task}", race({"tae": ["./ours", task], "xc": ["./theirs.e", task]},
                                        folder, settings.runs))
    return table
