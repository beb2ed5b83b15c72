"""The picture that needs real pixels: a form in xterm, on an X server of its own."""
import contextlib
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from terminal import BIN

XTERM = ["xterm", "-ti", "vt340", "-tn", "xterm-256color", "-xrm", "XTerm*numColorRegisters: 256",
         "-fa", "DejaVu Sans Mono", "-fs", "10", "-bg", "#141414", "-fg", "#e0e0e0", "-b", "8",
         "-geometry", "150x24+0+0", "-e"]


@contextlib.contextmanager
def running(command: list[str], home: Path, env: dict[str, str]) -> Iterator[str]:
    """Gives the first line that it prints."""
    with subprocess.Popen(command, cwd=home, env=env, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline() if process.stdout and command[0] == "Xvfb" else ""
        finally:
            process.terminate()


def take_workbench(home: Path, picture: Path) -> None:
    env = {"PATH": f"{BIN}:{os.environ['PATH']}", "HOME": str(home), "LANG": "C.UTF-8",
           "TAEPDF": "tae"}

    def run(*command: str) -> str:
        return subprocess.run(command, cwd=home, env=env, check=True, text=True,
                              stdout=subprocess.PIPE).stdout

    run("tae", "run", "pgmmake", "raw.pgm", "lines=512", "samples=512", "noise=1")
    with running(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"],
                 home, env) as display:
        env["DISPLAY"] = ":" + display.strip()
        with running([*XTERM, "tae", "tutor", "pgmstretch", "raw.pgm", "clear.pgm"], home, env):
            window = run("xdotool", "search", "--sync", "--onlyvisible", "--class", "xterm").strip()
            run("xdotool", "mousemove", "9", "9")
            for keys in ("Down Down Down Down 0 period 6", "ctrl+g", "1 period 5", "ctrl+g"):
                time.sleep(1)
                run("xdotool", "key", *keys.split())
            time.sleep(2)
            run("import", "-window", window, "-strip", str(picture))
