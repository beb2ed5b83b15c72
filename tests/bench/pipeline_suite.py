"""A two-step pipeline over many files beside make and Snakemake, with and without reuse."""
import os
import random
import shutil
import sys
import tempfile
from pathlib import Path

from measure import BenchError, Settings, Table, timed

FILES = 500
CALLS = 500
LARGE_BYTES = 10 << 30
RECIPES = {
    "distinct.pdf": """procedure
local (source, name) string
body
for-parallel source = $glob("in/*")
  let name = $stem(source)
  exec sort -o mid/&name @source
  exec uniq mid/&name end/&name
end-for
end-proc
""",
    "Makefile": """names := $(notdir $(wildcard in/*))
everything: $(addprefix end/,$(names))
$(addprefix mid/,$(names)): mid/%: in/% ; sort -o $@ $^
$(addprefix end/,$(names)): end/%: mid/% ; uniq $^ $@
""",
    "Snakefile": """rule everything:
    input: ["end/" + name for name in os.listdir("in")]
rule middle:
    input: "in/{n}"
    output: "mid/{n}"
    shell: "sort -o {output} {input}"
rule end:
    input: "mid/{n}"
    output: "end/{n}"
    shell: "uniq {input} {output}"
""",
    "peek.pdf": "procedure\nbody\nexec head -c 1 large\nend-proc\n",
    "idle.pdf": "procedure\nbody\nend-proc\n"}
PYTHON_CALLS = f"""import tae, time
start = time.perf_counter()
for _ in range({CALLS}):
    tae.call("idle")
print((time.perf_counter() - start) / {CALLS})"""


def write_input(folder: Path, number: int, seed: int) -> None:
    values = random.Random(seed).choices(range(9999), k=20_000)
    (folder / f"in/{number}").write_text("".join(f"{value}\n" for value in values))


def three_runs(command: list[str], folder: Path, files: int) -> list[float]:
    """From nothing, with nothing to do, and with one input changed."""
    for name in ("mid", "end", "state", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
        (folder / name).mkdir()
    write_input(folder, 0, 0)
    seconds = [timed(command, folder).seconds, timed(command, folder).seconds]
    before = (folder / "end/0").read_text()
    write_input(folder, 0, -files)
    seconds.append(timed(command, folder).seconds)
    if len(os.listdir(folder / "end")) != files or (folder / "end/0").read_text() == before:
        raise BenchError(f"{command} left a wrong result")
    return seconds


def run(settings: Settings) -> Table:
    files = max(round(FILES * settings.scale), 2)
    table = Table(f"Pipelines: 2 at a time, best of {settings.runs}",
                  ["case", "first run", "nothing to do", "one input changed"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in").mkdir()
        for file, text in RECIPES.items():
            (folder / file).write_text(text)
        tae = ["env", f"XDG_STATE_HOME={folder}/state", "taskset", "-c", "0,1", str(settings.tae)]
        reusing = [*tae, "run", "--reuse", "distinct"]

        def add(case: str, command: list[str], count: int, runs: int) -> None:
            for number in range(len(os.listdir(folder / "in")), count):
                write_input(folder, number, number)
            times = zip(*(three_runs(command, folder, count) for _ in range(runs)))
            table.rows.append([f"{case}, {2 * count:,} steps", *(f"{min(t):.3f} s" for t in times)])

        add("make", ["make", "-s", "-j2"], files, settings.runs)
        add("tae", [*tae, "run", "distinct"], files, settings.runs)
        add("tae --reuse", reusing, files, settings.runs)
        if shutil.which("snakemake"):
            add("Snakemake", ["snakemake", "--quiet", "--cores", "2"], files, 1)
        add("tae --reuse", reusing, 10 * files, 1)

        with (folder / "large").open("wb") as large:
            large.truncate(round(LARGE_BYTES * settings.scale))
        peek = [*tae, "run", "--reuse", "peek"]
        table.rows.append([f"tae --reuse, an input of {10 * settings.scale:g} GB",
                           *(f"{timed(peek, folder).seconds:.3f} s" for _ in range(2)), ""])
        module = settings.tae.parents[1] / "share/tae/python"
        call = timed([*tae[:2], f"PYTHONPATH={module}", sys.executable,
                      "-B", "-c", PYTHON_CALLS], folder).output
        table.rows.append(["tae.call from Python", f"{float(call) * 1000:.1f} ms", "", ""])
    return table
