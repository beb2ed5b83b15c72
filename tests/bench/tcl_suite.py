"""The same work in TCL and Lua, each tcl/NAME.pdf beside its .lua, and for some in Tcl too."""
import os
import statistics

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
                  ["workload", "tae", "lua5.4", "tae/lua", "tclsh", "original (scaled)"])
    ratios = []
    for name in sorted(path.stem for path in FOLDER.glob("*.lua")):
        commands = {"tae": [str(settings.tae), "-c", f"{name} {count}"],
                    "lua": ["lua5.4", f"{name}.lua", str(count)]}
        # These use nothing that the original lacks.
        is_classic = (FOLDER / f"{name}.tcl").exists()
        if is_classic:
            commands["tclsh"] = ["tclsh", f"{name}.tcl", str(count)]
        best = race(commands, FOLDER, settings.runs)
        ratios.append(best["tae"] / best["lua"])
        table.rows.append([
            name, f"{best['tae']:.3f} s", f"{best['lua']:.3f} s", f"{ratios[-1]:.2f}",
            f"{best['tclsh']:.3f} s" if is_classic else "",
            f"{original_seconds(monitor, name, count):.0f} s" if monitor and is_classic else ""])
    mean = statistics.geometric_mean(ratios)
    table.rows.append(["geometric mean", "", "", f"{mean:.2f}", "", ""])
    return table
