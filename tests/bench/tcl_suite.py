"""The same work in TCL, Tcl and Lua: each tcl/NAME.tcl, with its .pdf and .lua."""
import os

from measure import HERE, Settings, Table, race

FOLDER = HERE / "tcl"
ITERATIONS = 2_000_000
# The original is slow enough that it gets less work, and its time is scaled up.
ORIGINAL_SHARE = 200


def original_seconds(monitor: str, name: str, count: int) -> float:
    """What `count` iterations would take the original, leaving out its start-up."""
    def seconds(iterations: int) -> float:
        commands = {"original": [monitor, f"{name} {iterations}"],
                    "tclsh": ["tclsh", f"{name}.tcl", str(iterations)]}
        return race(commands, FOLDER, runs=1)["original"]

    few = max(count // ORIGINAL_SHARE, 1)
    return (seconds(few) - seconds(0)) * count / few


def run(settings: Settings) -> Table:
    count = max(round(ITERATIONS * settings.scale), 1)
    monitor = os.environ.get("TAETM")
    table = Table(f"TCL: {count:,} iterations, best of {settings.runs}",
                  ["workload", "tae", "tclsh", "lua5.4", "tae/tclsh", "tae/lua"])
    if monitor:
        table.headings += ["original (scaled)", "original/tae"]
    for name in sorted(path.stem for path in FOLDER.glob("*.tcl")):
        best = race({"tae": [str(settings.tae), "-c", f"{name} {count}"],
                     "tclsh": ["tclsh", f"{name}.tcl", str(count)],
                     "lua": ["lua5.4", f"{name}.lua", str(count)]}, FOLDER, settings.runs)
        row = [name, *(f"{seconds:.3f} s" for seconds in best.values()),
               f"{best['tae'] / best['tclsh']:.2f}", f"{best['tae'] / best['lua']:.2f}"]
        if monitor:
            seconds = original_seconds(monitor, name, count)
            row += [f"{seconds:.0f} s", f"{seconds / best['tae']:.0f}"]
        table.rows.append(row)
    return table
