"""The observing language: arithmetic beside Tcl, large catalogues, and a simulated night."""
import random
import tempfile
from pathlib import Path
from string import Template

from measure import HERE, BenchError, Settings, Table, race, timed

ITERATIONS = 2_000_000
SOURCES = 100_000
FEW_SOURCES = 1_000
# Each round looks up this many names, drawn from the whole catalogue.
NAMES = 1_000
ROUNDS = 2_000


def scaled(amount: int, settings: Settings) -> int:
    return max(round(amount * settings.scale), 1)


def write_program(folder: Path, name: str, **fillings: object) -> str:
    template = Template((HERE / f"observing/{name}.obs.in").read_text(encoding="utf-8"))
    (folder / f"{name}.obs").write_text(template.substitute(fillings), encoding="utf-8")
    return f"{name}.obs"


def best_seconds(settings: Settings, folder: Path, words: list[str], ending: str) -> float:
    timings = [timed([str(settings.tae), "run", *words], folder) for _ in range(settings.runs)]
    for timing in timings:
        if not timing.output.endswith(ending):
            raise BenchError(f"{words[0]} printed {timing.output!r}, not ending in {ending!r}")
    return min(timing.seconds for timing in timings)


def arithmetic_row(settings: Settings, folder: Path) -> list[str]:
    count = scaled(ITERATIONS, settings)
    best = race({"tae": [str(settings.tae), "run", write_program(folder, "sumloop", count=count)],
                 "tclsh": ["tclsh", str(HERE / "tcl/sumloop.tcl"), str(count)]},
                folder, settings.runs)
    return [f"sumloop, {count:,} iterations", f"{best['tae']:.3f} s",
            f"{best['tae'] / best['tclsh']:.2f} of tclsh's {best['tclsh']:.3f} s"]


def catalogue_entry(number: int, seeded: random.Random) -> str:
    pick = seeded.randrange
    ra = f"{pick(24):02}h{pick(60):02}m{pick(6000) / 100:05.2f}s"
    dec = f"{pick(-89, 90)}d{pick(60):02}'{pick(600) / 10:04.1f}\""
    return f"    SRC{number:07}, {ra}, {dec}, {number}"


def catalogue_seconds(settings: Settings, folder: Path, size: int) -> tuple[float, float]:
    """The time of a run that only loads it, and what each look-up adds to that."""
    seeded = random.Random(1985)
    sources = "\n".join(catalogue_entry(number, seeded) for number in range(size))
    wanted = seeded.choices(range(size), k=NAMES)
    names = "\n".join(f"    SRC{number:07}" for number in wanted)

    def seconds(rounds: int) -> float:
        program = write_program(folder, "catalogue", sources=sources, names=names, rounds=rounds)
        return best_seconds(settings, folder, [program], f"{size} {rounds * sum(wanted)}")

    many = scaled(ROUNDS, settings)
    loading = seconds(0)
    return loading, (seconds(many) - loading) / (many * NAMES)


def catalogue_rows(settings: Settings, folder: Path) -> list[list[str]]:
    few, many = scaled(FEW_SOURCES, settings), scaled(SOURCES, settings)
    _, among_few = catalogue_seconds(settings, folder, few)
    loading, among_many = catalogue_seconds(settings, folder, many)
    return [[f"loading {many:,} sources", f"{loading:.3f} s", ""],
            [f"a look-up among {few:,}", f"{among_few * 1e9:.0f} ns", ""],
            [f"a look-up among {many:,}", f"{among_many * 1e9:.0f} ns",
             f"{among_many / among_few:.2f} of that among {few:,}"]]


def night_row(settings: Settings, folder: Path) -> list[str]:
    words = ["night", "--clock", "sim", "--start", "2026-01-15T23:00:00"]
    seconds = best_seconds(settings, folder, words, "scans added to scans.csv")
    rows = (folder / "scans.csv").read_text(encoding="utf-8").splitlines()[1:]
    return ["a simulated 12-hour night", f"{seconds:.3f} s", f"{len(rows) // settings.runs} scans"]


def run(settings: Settings) -> Table:
    with tempfile.TemporaryDirectory(prefix="tae") as scratch:
        folder = Path(scratch)
        return Table(f"Observing language: best of {settings.runs}", ["workload", "time", "note"],
                     [arithmetic_row(settings, folder), *catalogue_rows(settings, folder),
                      night_row(settings, folder)])
