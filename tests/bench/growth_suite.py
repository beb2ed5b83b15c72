"""How time and memory grow when a job is ten times as large."""
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import Settings, Table, peak_megabytes, race


def write_main(folder: Path, declarations: list[str], body: list[str]) -> None:
    lines = ["procedure", "local total integer initial=0", *declarations, "body", *body,
             'write "&total"', "end-proc", ""]
    (folder / "main.pdf").write_text("\n".join(lines))


def many_lines(folder: Path, size: int) -> None:
    write_main(folder, [], [line for number in range(size // 4) for line in (
        f"if (total < {number})", "write never", "end-if", "let total = total + 1")])


def many_variables(folder: Path, size: int) -> None:
    write_main(folder, [f"local v{number} integer initial=1" for number in range(size)],
               [f"let total = total + v{number}" for number in range(size)])


def counted(size: int, *lines: str) -> list[str]:
    return ["loop", "let total = total + 1", *lines, f"if (total = {size}) break", "end-loop"]


def many_values(folder: Path, size: int) -> None:
    write_main(folder, [f"local v integer count=0:{size} initial=--"],
               counted(size, "let v(total) = total"))


def many_procs(folder: Path, size: int) -> None:
    for number in range(size):
        (folder / f"p{number}.pdf").write_text("procedure\nbody\nend-proc\n")
    write_main(folder, [], counted(size - 1, "p&total"))


def many_calls(folder: Path, size: int) -> None:
    (folder / "callee.pdf").write_text(
        'procedure\nparm inp\nlocal out\nbody\nlet out = inp // ".out"\nend-proc\n')
    write_main(folder, [], counted(size, "callee a_rather_long_name_for_scene_&total"))


def many_keywords(folder: Path, size: int) -> None:
    (folder / "callee.pdf").write_text("".join(
        ["procedure\n", *(f"parm p{number} keyword valid=(on{number},off{number})\n"
                          for number in range(size)), "body\nend-proc\n"]))
    write_main(folder, [], ["callee " + " +\n".join(f"'off{number}" for number in range(size))])


def many_internal_procs(folder: Path, size: int) -> None:
    write_main(folder, [f"procedure name=p{number}\nbody\nend-proc" for number in range(size)],
               [f"p{number}" for number in range(size)])


CASES: dict[str, tuple[int, Callable[[Path, int], None]]] = {
    "lines in a proc": (40_000, many_lines),
    "variables": (20_000, many_variables),
    "values in a variable": (1_000_000, many_values),
    "keyword parameters, each given": (5_000, many_keywords),
    "internal procs, each called": (5_000, many_internal_procs),
    "procs on the path, each called": (2_000, many_procs),
    "calls": (1_000_000, many_calls),
}


def cost(settings: Settings, write: Callable[[Path, int], None], size: int) -> tuple[float, float]:
    command = [str(settings.tae), "-c", "main"]
    with tempfile.TemporaryDirectory(prefix="tae") as name:
        folder = Path(name)
        write(folder, size)
        return race({"tae": command}, folder, settings.runs)["tae"], peak_megabytes(command, folder)


def run(settings: Settings) -> Table:
    table = Table(f"Growth: best of {settings.runs}",
                  ["of", "size", "time", "memory", "time at 10x", "memory at 10x"])
    for name, (usual, write) in CASES.items():
        size = max(round(usual * settings.scale), 4)
        seconds, megabytes = cost(settings, write, size)
        more_seconds, more_megabytes = cost(settings, write, 10 * size)
        table.rows.append([name, f"{size:,}", f"{seconds:.3f} s", f"{megabytes:.1f} MB",
                           f"{more_seconds / seconds:.1f}x", f"{more_megabytes / megabytes:.1f}x"])
    return table
