"""The processes that a test has started, however far down and however well detached."""
import contextlib
import ctypes
import os
from pathlib import Path
from typing import NamedTuple

PR_SET_CHILD_SUBREAPER = 36


class Process(NamedTuple):
    id: int
    name: str
    parent: int
    session: int


def adopt_orphans() -> None:
    """Keeps them descendants of this process after their parents have ended."""
    if ctypes.CDLL(None, use_errno=True).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != 0:
        raise OSError(ctypes.get_errno(), "prctl")


def all_ended() -> bool:
    """The kernel's own answer: a walk through /proc can miss one that forks meanwhile."""
    try:
        while os.waitpid(-1, os.WNOHANG)[0]:
            continue
    except ChildProcessError:
        return True
    return False


def snapshot() -> list[Process]:
    """The machine's living processes, as far as one look finds them."""
    found = []
    for number in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError, ValueError):
            start, _, rest = Path("/proc", number, "stat").read_text().rpartition(") ")
            state, parent, _, session, *_ = rest.split()
            if state != "Z":
                found.append(Process(int(number), start.partition("(")[2], int(parent),
                                     int(session)))
    return found


def children() -> list[int]:
    return [process.id for process in snapshot() if process.parent == os.getpid()]


def living(name: str = "") -> list[int]:
    """Those whose program's name starts with `name`, parents first."""
    everyone = snapshot()
    family = [process for process in everyone if process.parent == os.getpid()]
    for member in family:
        family += [process for process in everyone if process.parent == member.id]
    return [process.id for process in family if process.name.startswith(name)]
