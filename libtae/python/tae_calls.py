"""Calling procs from Python. Each call is a process of its own, so threads may call at once."""
from __future__ import annotations

import csv
import inspect
import json
import keyword
import os
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tae import Error

# A value that starts with this is exactly the texts that follow each such mark.
_EXACT = "\x1f"
_BESIDE = Path(__file__).resolve().parent / "../../../bin/tae"
_MONITOR = str(_BESIDE.resolve()) if _BESIDE.exists() else "tae"


@dataclass(frozen=True)
class Done:
    """A call that has succeeded."""
    results: dict[str, Any]
    output: str
    sfi: int
    skey: str


def call(name: str | os.PathLike[str], /, *values: object, **named: object) -> Done:
    """Runs a proc. Raises `tae.Error` if the values are refused or the proc fails."""
    words = [*map(_word, values), *_named_words(named)]
    done = _monitor("run", "--json", "--", os.fsdecode(name), *words)
    if not done.stdout:
        raise _refusal(done)
    answer = json.loads(done.stdout)
    if not answer["succeeded"]:
        error = Error(answer["skey"], answer["message"] or done.stderr.strip())
        error.output = done.stderr
        raise error
    return Done(answer["results"], done.stderr, answer["sfi"], answer["skey"])


def proc(name: str | os.PathLike[str]) -> Callable[..., Done]:
    """The proc as a function, with its signature and help."""
    done = _monitor("describe", "--json", "--", os.fsdecode(name))
    if done.returncode != 0:
        raise _refusal(done)
    about = json.loads(done.stdout)
    chosen = [each for each in about["subcommands"]
              if each["default"] or len(about["subcommands"]) == 1]
    parameters = about["parameters"] + [own for each in chosen for own in each["parameters"]]

    def function(*values: object, **named: object) -> Done:
        return call(name, *values, **named)

    function.__name__ = function.__qualname__ = about["name"]
    lines = [f"{_python_name(each['name'])} ({each['type']}): {each['summary'] or ''}".rstrip(": ")
             for each in parameters]
    function.__doc__ = "\n\n".join(filter(None, [about["title"], about["help"], "\n".join(lines)]))
    setattr(function, "__signature__", _signature(parameters))
    return function


def sweep(name: str | os.PathLike[str], rows: Iterable[Mapping[str, object]], /, *,
          jobs: int | None = None, **shared: object) -> list[dict[str, Any]]:
    """Runs a proc for each row, side by side, and gives a dict of values and results for each.

    Raises `tae.Error`, before any runs, if a row is refused. One that fails says so under
    `status` and `message`, and `log` is the text that it printed.
    """
    cells = [{_own_name(key): _word(value) for key, value in row.items()} for row in rows]
    if not cells:
        return []
    with tempfile.TemporaryDirectory(prefix="tae-") as folder:
        table, results = Path(folder, "rows"), Path(folder, "results.jsonl")
        with table.open("w", newline="", encoding="utf-8") as file:
            columns = list(dict.fromkeys(key for row in cells for key in row))
            writer = csv.DictWriter(file, columns, quoting=csv.QUOTE_ALL, lineterminator="\n")
            writer.writeheader()
            writer.writerows(cells)
        done = _monitor("sweep", "--on=local", f"--folder={folder}/sweep", f"--output={results}",
                        *([f"--jobs={jobs}"] if jobs else []), "--", os.fsdecode(name), str(table),
                        *_named_words(shared))
        if not results.exists():
            raise _refusal(done)
        found = [json.loads(line) for line in results.read_bytes().splitlines()]
        for row in found:
            key = "row_log" if "row_log" in row else "log"
            row[key] = row[key] and Path(row[key]).read_text(encoding="utf-8", errors="replace")
        return found


def _monitor(*words: str) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run([_MONITOR, *words], stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", errors="replace", close_fds=False)
    except (OSError, ValueError) as fault:
        raise Error("TAE-PRCSINI", f"tae cannot be started: {fault}") from fault


def _refusal(done: subprocess.CompletedProcess[str]) -> Error:
    key = re.search(r"^\[(\w+-\w+)\]", done.stderr, re.M)
    return Error(key[1] if key else "TAE-PRCSTRM",
                 done.stderr.strip() or f"tae ended with status {done.returncode}")


def _text(value: object) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        text = os.fsdecode(value)
        if _EXACT in text:
            raise Error("TAE-INVSTR", f"{text!r} holds the character 0x1f, which cannot be passed")
        return text
    if hasattr(value, "__index__"):
        return str(int(value.__index__()))
    if hasattr(value, "__float__"):
        return repr(float(value.__float__()))
    raise Error("TAE-BADTYPE", f"{value!r} is no value; allowed: numbers, booleans, strings, "
                "paths, None, and lists of them")


def _word(value: object) -> str:
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        value = value.tolist()
    is_list = isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))
    values = list(value) if is_list and isinstance(value, Iterable) else [value]
    if value is None or not values:
        return "--"
    return "".join(_EXACT + _text(each) for each in values)


def _named_words(named: Mapping[str, object]) -> list[str]:
    words = []
    for name, value in named.items():
        word = _word(value)
        # Linux limits one word to 128 KiB, and repeating a list's name adds to it.
        pieces = re.findall(f"(?:{_EXACT}[^{_EXACT}]*){{1,100}}", word) or [word]
        words += [f"{_own_name(name)}={piece}" for piece in pieces]
    return words


def _python_name(name: str) -> str:
    name = name.lower()
    return name + "_" if keyword.iskeyword(name) else name


def _own_name(name: str) -> str:
    return name[:-1] if name.endswith("_") and keyword.iskeyword(name[:-1]) else name


def _signature(parameters: list[dict[str, Any]]) -> inspect.Signature:
    shown: list[inspect.Parameter] = []
    by_position = True
    for each in parameters:
        name = _python_name(each["name"])
        is_required = each["required"] and "when" not in each
        follows_default = bool(shown) and shown[-1].default is not inspect.Parameter.empty
        is_shown = each["type"] != "name" and name.isidentifier()
        by_position = by_position and is_shown and not (is_required and follows_default)
        if is_shown:
            values = each["default"] or [None]
            default = values if each["count"][1] > 1 and each["default"] else values[0]
            shown.append(inspect.Parameter(
                name, inspect.Parameter.POSITIONAL_OR_KEYWORD if by_position
                else inspect.Parameter.KEYWORD_ONLY,
                default=inspect.Parameter.empty if is_required else default))
    return inspect.Signature(shown)
