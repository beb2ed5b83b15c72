"""Sweeps beside GNU parallel and xargs, and a large store and history."""
import contextlib
import json
import tempfile
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from measure import BenchError, Settings, Table, race, timed

ROWS = 10_000
JOBS = 100_000
RUNS = 1_000_000
WORKERS = 2
PROC = "procedure\nparm n integer\nbody\nexec /bin/true @n\nend-proc\n"


def write_rows(folder: Path, rows: int) -> None:
    numbers = "".join(f"{n}\n" for n in range(rows))
    (folder / "numbers").write_text(numbers)
    (folder / "rows.csv").write_text("n\n" + numbers)


def copy_first_job(store: Path, count: int) -> None:
    record = json.loads((store / "1/job.json").read_text())
    for number in range(1, count + 1):
        (store / str(number)).mkdir(exist_ok=True)
        (store / f"{number}/job.json").write_text(json.dumps(record | {"id": number}))


def copy_first_run(log: Path, count: int) -> None:
    lines = [line.split("\t", 4) for line in log.read_text().splitlines()[:2]]
    with log.open("w") as file:
        for number in range(1, count + 1):
            file.writelines(f"{name}\t{kind}\t{number}\t{number}\t{rest}\n"
                            for name, kind, _, _, rest in lines)


def measure_stores(tae: list[str], folder: Path, settings: Settings) -> list[list[str]]:
    jobs, runs = (max(round(count * settings.scale), 5) for count in (JOBS, RUNS))
    copy_first_job(folder / "jobs", jobs)
    timed([*tae, "run", "true", "1"], folder)
    copy_first_run(folder / "tae/runs/log", runs)
    rows = []
    for words, size, lines, repeats in (
            ("history -n 5", f"{runs:,} runs", 6, settings.runs),
            ("jobs -n 5", f"{jobs:,} jobs", 6, settings.runs),
            ("jobs", f"{jobs:,} jobs", jobs + 1, settings.runs),
            ("jobs remove --finished", f"{jobs:,} jobs", 0, 1)):
        command = ["time", "--format=%M", "--output=peak", *tae, *words.split()]
        best = min((timed(command, folder) for _ in range(repeats)), key=lambda run: run.seconds)
        if len(best.output.splitlines()) < lines:
            raise BenchError(f"tae {words} listed too little")
        rows.append([f"tae {words}, {size}", f"{best.seconds * 1000:,.0f} ms",
                     f"{int((folder / 'peak').read_text()) / 1024:.0f} MB"])
    return rows


def megabytes_in_use(store: Path) -> float:
    """By all the processes of this job store together, with shared pages counted once."""
    kilobytes = 0
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError, IndexError):
            if f"TAE_JOBS={store}".encode() in (process / "environ").read_bytes():
                kilobytes += int((process / "smaps_rollup").read_text().split("Pss:")[1].split()[0])
    return kilobytes / 1024


def run(settings: Settings) -> Table:
    rows = max(round(ROWS * settings.scale), 2)
    table = Table(f"Sweeps and jobs: {WORKERS} at a time, best of {settings.runs}",
                  ["case", "time", "note"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "true.pdf").write_text(PROC)
        tae = ["env", f"XDG_STATE_HOME={folder}", f"TAE_JOBS={folder}/jobs", str(settings.tae)]
        sweep = [*tae, "sweep", "--on=local", f"-j{WORKERS}", "true", "rows.csv"]
        write_rows(folder, rows)
        seconds = race({
            "tae sweep": sweep,
            "xargs -P": ["xargs", f"-P{WORKERS}", "-n1", "-a", "numbers", "/bin/true"],
            "parallel --joblog": ["parallel", f"-j{WORKERS}", "--joblog", "joblog", "-a",
                                  "numbers", "/bin/true"]}, folder, settings.runs)
        for case, time in seconds.items():
            table.rows.append([f"{case}, {rows:,} rows", f"{time:.2f} s",
                               f"{time / seconds['tae sweep']:.2f} times tae"])

        write_rows(folder, 10 * rows)
        with ThreadPoolExecutor() as pool:
            running = pool.submit(timed, sweep, folder)
            peak = 0.0
            while not wait([running], timeout=0.25).done:
                peak = max(peak, megabytes_in_use(folder / "jobs"))
        time = running.result().seconds
        table.rows.append([f"tae sweep, {10 * rows:,} rows", f"{time:.2f} s",
                           f"{time / seconds['tae sweep']:.1f} times as long; {peak:.0f} MB"])

        table.rows += measure_stores(tae, folder, settings)
    return table
