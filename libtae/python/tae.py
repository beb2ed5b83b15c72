"""What a Python program sees of the monitor. Its PDF starts with PROCESS PROTOCOL=JSON.

    import tae

    def main(program: tae.Program) -> None:
        program.set("square", program.get("n", int) ** 2)

    tae.run(main)

Names ignore case, and `a.b` is qualifier `b` of `a`.

Any Python program may also call procs, with `tae.call`, `tae.proc` and `tae.sweep`.
"""
from __future__ import annotations

import json
import math
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

# Importing typing would slow every start.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn, TypeVar

    from tae_calls import Done, call, proc, sweep

    T = TypeVar("T", bool, int, float, str)
    Scalar = int | float | str
    Value = Scalar | list[Scalar] | None

__all__ = ["Done", "Error", "Program", "call", "proc", "run", "sweep"]

_HANDED_OVER = "TAE_HANDED_OVER"


class Error(Exception):
    """A call that was refused or has failed. Raised in a program, it ends that with this
    message, `$SFI` -1 and `$SKEY` the key."""

    def __init__(self, key: str, text: str) -> None:
        super().__init__(text)
        self.key = key
        self.text = text
        self.output = ""

    def __reduce__(self) -> tuple[type[Error], tuple[str, str], dict[str, object]]:
        return type(self), (self.key, self.text), self.__dict__


class Program:
    """The parameters of one run, and the results that it will return."""

    def __init__(self, parameters: dict[str, Value], defaulted: Iterable[str] = ()) -> None:
        self.parameters = parameters
        self.results: dict[str, Value] = {}
        self._defaulted = frozenset(defaulted)

    def get(self, name: str, kind: type[T]) -> T:
        """The one value of a parameter. `kind` is bool, int, float or str, as it was declared."""
        value = self.get_optional(name, kind)
        if value is None:
            raise Error("TAE-VDIMEN", f"{name} has 0 values, but the program reads one")
        return value

    def get_optional(self, name: str, kind: type[T]) -> T | None:
        """The same, or None if it is null."""
        values = self.get_all(name, kind)
        if len(values) > 1:
            raise Error("TAE-VDIMEN", f"{name} has {len(values)} values, but the program reads one")
        return values[0] if values else None

    def get_all(self, name: str, kind: type[T]) -> list[T]:
        """All its values; none if it is null."""
        held = self.parameters[self._key(name)]
        values = held if isinstance(held, list) else [] if held is None else [held]
        if values and not isinstance(values[0], kind):
            raise Error("TAE-VBADTYPE", f"{name} is of type {type(values[0]).__name__}, "
                        f"but the program reads it as {kind.__name__}")
        return [kind(value) for value in values]

    def get_path(self, name: str) -> Path:
        """A file name, with `~` and `$VAR` expanded."""
        return Path(os.path.expanduser(os.path.expandvars(self.get(name, str))))

    def was_given(self, name: str) -> bool:
        """Whether the user gave the parameter rather than leaving its default."""
        return self._key(name) not in self._defaulted

    def set(self, name: str, value: Scalar | Iterable[Scalar] | None) -> None:
        """Assigns to a NAME parameter or a global. NumPy's numbers and arrays will do."""
        key = self._key(name)
        if value is None:
            self.results[key] = None
        elif isinstance(value, Iterable) and not isinstance(value, str):
            self.results[key] = [_scalar(name, element) for element in value]
        else:
            self.results[key] = _scalar(name, value)
        held = self.results[key]
        values: Iterable[object] = held if isinstance(held, list) else (held,)
        if any(isinstance(each, float) and not math.isfinite(each) for each in values):
            self.results[key] = None
            self.message("TAE-INVOUT", f"{name} is null, since a result cannot be NaN or infinite")

    def message(self, key: str, text: str) -> None:
        """Shows a message. A key looks like "PGM-CLIPPED", and may be empty."""
        sys.stdout.flush()
        print(f"[{key}] {text}" if key else text, file=sys.stderr if key else sys.stdout)

    def set_status(self, sfi: int, key: str = "") -> None:
        """Sets the `$SFI` and `$SKEY` that the program ends with, otherwise 1 and empty."""
        self.results.update({"$sfi": sfi, "$skey": key})

    def _key(self, name: str) -> str:
        if name.lower() not in self.parameters:
            raise Error("TAE-VBADNAME", f"the program uses {name}, which its PDF does not declare")
        return name.lower()


def run(body: Callable[[Program], object]) -> NoReturn:
    """Calls `body` with the parameters, returns its results to the monitor, and exits.

    A program that was started from the shell first hands itself to `tae run`.
    """
    parameters = os.environ.pop("TAE_PARAMETERS", None)
    results = os.environ.pop("TAE_RESULTS", None)
    defaulted = os.environ.pop("TAE_DEFAULTED", "").split(",")
    # A monitor gives no arguments: with some, the files are those of a script that called us.
    if parameters is None or results is None or len(sys.argv) > 1:
        _hand_over()
    os.environ.pop(_HANDED_OVER, None)
    program = Program(json.loads(Path(parameters).read_bytes()), defaulted)
    try:
        body(program)
    except Error as error:
        program.results["_message"] = error.text
        program.set_status(-1, error.key)
    finally:  # The body may call sys.exit.
        Path(results).write_text(json.dumps(program.results), encoding="ascii")
    sfi = program.results.get("$sfi", 1)
    sys.exit(0 if isinstance(sfi, int) and sfi > 0 else 1)


def __getattr__(name: str) -> object:
    # What calling needs would slow the start of every program that is only called.
    if name not in __all__:
        raise AttributeError(f"module 'tae' has no attribute {name!r}")
    import tae_calls
    return getattr(tae_calls, name)


def _scalar(name: str, value: object) -> Scalar:
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if hasattr(value, "__index__"):
        return int(value.__index__())
    if hasattr(value, "__float__"):
        return float(value.__float__())
    raise Error("TAE-INVOUT", f"{name} is given {value!r}; allowed: numbers and strings")


def _hand_over() -> NoReturn:
    called = Path(sys.argv[0]).absolute()
    candidates = [path.with_suffix(".pdf") for path in (called, called.resolve())]
    pdf = str(next((path for path in candidates if path.is_file()), candidates[0]))
    if not os.path.isfile(pdf):
        _refuse(f"there is no {pdf}")
    if os.environ.get(_HANDED_OVER) == pdf:
        _refuse(f"{pdf} gave it none; it must start with PROCESS PROTOCOL=JSON")
    os.environ[_HANDED_OVER] = pdf
    sys.stdout.flush()
    try:
        os.execvp("tae", ["tae", "run", pdf, *sys.argv[1:]])
    except FileNotFoundError:
        _refuse("tae is in no folder of PATH")
    except OSError as error:
        _refuse(f"tae cannot be started: {error.strerror}")


def _refuse(cause: str) -> NoReturn:
    print(f"This program takes its parameters from `tae run`, but {cause}.", file=sys.stderr)
    sys.exit(2)
