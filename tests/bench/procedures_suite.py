"""Work shaped like a real library of procedures, beside the same in Tcl."""
import tempfile
from pathlib import Path

from measure import Settings, Table, race

HELP = "".join(f"Line {number} of a long explanation of what this step does to an image.\n"
               for number in range(300))


def write_steps(folder: Path, count: int) -> None:
    """Each in a file of its own, of which nearly all is help."""
    for number in range(count):
        (folder / f"step{number}.pdf").write_text(
            "procedure help=*\nparm inp string\nparm gain integer valid=1:9\nparm total name\n"
            f"body\nlet total = total + gain + {number}\nend-proc\n.help\n{HELP}.end\n")
        (folder / f"step{number}.tcl").write_text(
            f"proc step{number} {{inp gain name}} {{\nupvar 1 $name total\n"
            "if {$gain < 1 || $gain > 9} {error gain}\n"
            f"incr total [expr {{$gain + {number}}}]\n}}\n" + HELP.replace("Line", "# Line"))


def write_main(folder: Path, rounds: int, tcl_lines: list[str], tclsh_lines: list[str],
               sourced: int) -> None:
    (folder / "main.pdf").write_text("\n".join(
        ["procedure", "local (i, total) integer initial=0", "body", "loop", "let i = i + 1",
         f"if (i > {rounds}) break", *tcl_lines, "end-loop", 'write "&total"', "end-proc", ""]))
    (folder / "main.tcl").write_text("\n".join(
        [*(f"source step{number}.tcl" for number in range(sourced)), "proc main {} {",
         "set total 0", f"for {{set i 1}} {{$i <= {rounds}}} {{incr i}} {{", *tclsh_lines, "}",
         "puts $total", "}", "main", ""]))


def run(settings: Settings) -> Table:
    table = Table(f"Procedures: best of {settings.runs}", ["workload", "tae", "tclsh", "tae/tclsh"])
    steps, launches = max(round(500 * settings.scale), 1), max(round(100 * settings.scale), 1)
    calls = [f"step{number} scene&i 3 total" for number in range(steps)]
    tclsh_calls = [f"step{number} scene$i 3 total" for number in range(steps)]
    with tempfile.TemporaryDirectory(prefix="tae") as name:
        folder = Path(name)
        write_steps(folder, steps)

        def measure(workload: str) -> None:
            best = race({"tae": [str(settings.tae), "-c", "main"], "tclsh": ["tclsh", "main.tcl"]},
                        folder, settings.runs)
            table.rows.append([workload, *(f"{seconds:.3f} s" for seconds in best.values()),
                               f"{best['tae'] / best['tclsh']:.2f}"])

        for rounds in 1, 1000:
            write_main(folder, rounds, calls, tclsh_calls, steps)
            measure(f"{steps} procs with long help, {rounds:,} calls of each")
        write_main(folder, launches, ["exec true scene&i", calls[0]],
                   ["exec true scene$i", tclsh_calls[0]], 1)
        measure(f"{launches} launches, each followed by a call")
    return table
