"""What it costs to run a libtae program, beside a bare posix_spawn and wait of the same binary."""
import subprocess
import tempfile
from pathlib import Path

from measure import HERE, Settings, Table, race

LAUNCHES = 1000
PROTOCOLS = ("block", "json")
PROCESS = 'process execute="probe" protocol={protocol}\nparm n integer\nend-proc\n'
LOOP = """procedure
local i integer initial=0
body
loop
  if (i = {launches}) break
  {protocol} n=@i
  let i = i + 1
end-loop
end-proc
"""


def run(settings: Settings) -> Table:
    launches = max(round(LAUNCHES * settings.scale), 2)
    prefix = settings.tae.parents[1]
    commands = {"posix_spawn": ["./probe", "spawn", str(launches)]}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        subprocess.run(["g++", "-std=c++20", "-O2", f"-I{prefix}/include",
                        HERE / "launch/probe.cpp", prefix / "lib/libtae.a", "-Wl,--gc-sections",
                        "-o", folder / "probe"], check=True)
        for protocol in PROTOCOLS:
            (folder / f"{protocol}.pdf").write_text(PROCESS.format(protocol=protocol))
            (folder / f"many{protocol}.pdf").write_text(
                LOOP.format(protocol=protocol, launches=launches))
            commands[f"tae, {protocol}"] = ["env", f"XDG_STATE_HOME={folder}", str(settings.tae),
                                            "-c", f"many{protocol}"]
        seconds = race(commands, folder, settings.runs)
    table = Table(f"Launch: best of {settings.runs} rounds of {launches} launches",
                  ["started by", "each", "time/posix_spawn"])
    for name, time in seconds.items():
        table.rows.append([name, f"{time / launches * 1000:.2f} ms",
                           f"{time / seconds['posix_spawn']:.2f}"])
    return table
