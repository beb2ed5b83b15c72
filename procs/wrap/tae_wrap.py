"""`tae wrap`: writes the PDF of a tool. It is given a name (or none) and the tool's words."""
from __future__ import annotations

import os
import pickle
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tae_help import from_help
from tae_tool import Tool, pdf_text

PATIENCE = 60


class Refusal(Exception):
    pass


def run(words: list[str], environment: dict[str, str]) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
                              timeout=PATIENCE, env={**os.environ, **environment})
    except subprocess.TimeoutExpired:
        raise Refusal(f"{words[0]} did not answer within {PATIENCE} seconds") from None
    except OSError as fault:
        raise Refusal(f"{words[0]} cannot be run: {fault.strerror}") from None


def python_of(path: str) -> list[str]:
    """The interpreter of a Python script; empty for any other program."""
    with open(path, "rb") as file:
        first = file.readline(500).decode("utf-8-sig", "replace").strip()
    if first.startswith("#!") and "python" in first:
        return [word for word in shlex.split(first[2:]) if word not in ("/usr/bin/env", "-S")]
    return ["python3"] if path.endswith(".py") else []


def probe(python: list[str], target: list[str]) -> tuple[Tool | None, str]:
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "tool")
        done = run([python[0], "-B", str(Path(__file__).with_name("tae_parsers.py")), str(answer),
                    *target], {})
        if answer.exists():
            return pickle.loads(answer.read_bytes()), ""
    if "Traceback (most recent" in done.stdout:
        raise Refusal(f"{target[-1]} failed before it read its arguments: "
                      + done.stdout.strip().splitlines()[-1])
    return None, done.stdout


def describe(words: list[str]) -> tuple[Tool, list[str]]:
    """The tool, and the words that run it."""
    path = words[0] if os.path.isfile(words[0]) else shutil.which(words[0])
    if path is None:
        raise Refusal(f"there is no file {words[0]}, and no program of that name in PATH")
    if path == words[0] and "/" in path:
        words = [os.path.normpath(path), *words[1:]]
    tool = None
    if len(words) > 1 and re.fullmatch(r"python[\d.]*", os.path.basename(path)):
        tool, text = probe(words[:1], words[1:])
    elif len(words) == 1 and (python := python_of(path)):
        tool, text = probe(python, [path])
        words = python + words if path.endswith(".py") or not os.access(path, os.X_OK) else words
    else:
        command = [os.path.abspath(path), *words[1:], "--help"]
        text = run(command, {"LC_ALL": "C", "PAGER": "cat", "MANPAGER": "cat"}).stdout
    if tool is None:
        tool = from_help(text)
        if not any(parameter.flag for parameter in tool.parameters):
            tool.left_out = ["every option, since its --help lists none in a form that is known"]
    return tool, words


def wrap(name: str, words: list[str]) -> None:
    if not name:
        telling = words[1:] if "python" in words[0] and words[1:] else words
        own = words[-1] if "-m" in words else "_".join(Path(word).stem for word in telling)
        name = re.sub(r"\W", "_", own, flags=re.A)
    pdf = Path(name + ".pdf")
    if pdf.exists():
        raise Refusal(f"{pdf} is there already, and is left as it is; --name gives another name")
    tool, program = describe(words)
    tool.name = name
    with tempfile.NamedTemporaryFile("w", dir=pdf.parent, encoding="utf-8") as draft:
        draft.write(pdf_text(tool, program))
        draft.flush()
        os.umask(mask := os.umask(0))
        os.chmod(draft.name, 0o666 & ~mask)
        os.link(draft.name, pdf)
    print(f"Wrote {pdf}. Try: tae run {name} --help")
    notes = tool.left_out + [f"{each.name}: {note}" for each in tool.subcommands
                             for note in each.left_out]
    if notes:
        print("What it does not express:", *notes, sep="\n  ")


if __name__ == "__main__":
    try:
        wrap(sys.argv[1], sys.argv[2:])
    except (Refusal, OSError) as refusal:
        sys.exit(f"[TAE-WRAP] {refusal}")
