"""What it costs to start, do nothing and end, beside the shell."""
import json
import shlex
import statistics
import subprocess
import tempfile
from pathlib import Path

from measure import Settings, Table, peak_megabytes

STARTS = 200


def median_seconds(command: list[str], starts: int) -> float:
    """By hyperfine, because Python takes longer to start a child than these take to run."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        subprocess.run(["hyperfine", "--shell=none", "--warmup=20", f"--runs={starts}",
                        f"--export-json={report}", shlex.join(command)],
                       cwd=folder, capture_output=True, check=True)
        return float(json.loads(report.read_text())["results"][0]["median"])


def run(settings: Settings) -> Table:
    commands = {"sh -c :": ["sh", "-c", ":"], "tae -c nop": [str(settings.tae), "-c", "nop"]}
    starts = max(round(STARTS * settings.scale), 2)
    rounds = [{name: median_seconds(command, starts) for name, command in commands.items()}
              for _ in range(settings.runs)]
    seconds = {name: statistics.median(times[name] for times in rounds) for name in commands}
    table = Table(f"Start-up: median of {settings.runs} rounds of {starts} starts",
                  ["command", "time", "time/sh", "peak memory"])
    for name, command in commands.items():
        table.rows.append([name, f"{seconds[name] * 1000:.2f} ms",
                           f"{seconds[name] / seconds['sh -c :']:.2f}",
                           f"{peak_megabytes(command, Path.cwd()):.1f} MB"])
    return table
