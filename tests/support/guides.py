"""Follows a page of the manual as it is written. In the output that it shows, `...` is any text."""
import re
import subprocess
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r"(?:Save this as `(\S+)`:\n\n)?```(\w*)\n(.*?)```", re.S)
END_OF_OUTPUT = "\x1e"


def faults_in(page: str, folder: Path, env: dict[str, str]) -> list[str]:
    """Saves each file that the page gives, and runs each command of its console blocks."""
    faults = []
    commands = 0
    for name, language, text in BLOCK.findall((DOCS / page).read_text(encoding="utf-8")):
        if language != "console":
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
            continue
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M)
        script = "".join(f"{command}\nprintf '{END_OF_OUTPUT}'\n" for command, _ in steps)
        printed = subprocess.run(["sh", "-c", script], cwd=folder, env=env, text=True, timeout=120,
                                 stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, check=True).stdout
        for (command, shown), output in zip(steps, printed.split(END_OF_OUTPUT)[:-1], strict=True):
            commands += 1
            if not re.fullmatch(".*".join(map(re.escape, shown.split("..."))), output, re.S):
                faults.append(f"$ {command}\n{output}")
    return faults if commands > 1 else [f"{page} has no commands"]
