"""What a monitor shows of a program, less the wording that is each monitor's own."""

import itertools
import re
import subprocess

from programs import MARK

KEY = re.compile(r"\[[\w-]+\]")
WORDING = re.compile(r"    |  called from| ?proc '| line |Problem in _ONFAIL|activated after")
# The line that we add after a silent failure.
SILENT_FAILURE = re.compile(r"tae(tm)?: ")
# The original's DISPLAY drops the name unless it writes to a terminal.
DISPLAYED_NAME = re.compile(r"^[\w$.]+=")
# So its long lists break elsewhere.
LIST_BREAK = re.compile(r'(?<="),\n(?=")')
# DISPLAY of all variables shows $SESSION, a process's id, after $RUNTYPE.
SESSION = re.compile(r'(?<="INTERACTIVE"\n).*"\d+"\n')

EVALUATION = ("UNDEFVAR|NOVAL|MIXVAR|BADOP|MULVAR|NESTMUL|BIGSUBS|INVSUBS|BADLETSUBS|TOOFEWVAL|"
              "DIVZERO|NOTSTR|[A-Z]+NULL|NULL[A-Z]+")
# Rows of docs/tcl.md that the generator cannot steer clear of, as patterns for the first lines
# that differ: the original's, and ours.
LISTED = {
    "integer overflow": (r".*", r"\[TAE-ARIERR\]"),
    "real division by zero": (r"\[TAE-EXPR\]", r"\[TAE-DIVZERO\]"),
    "a crash of the original": (r"exit status -\d+", r".*"),
    "a syntax error found first": (rf"\[TAE-({EVALUATION})\]", r"\[TAE-(EXPR|UNEXEOL|UNEXCH)\]"),
    "a function's argument or a subscript is any expression":
        (r"\[TAE-EXPR\]", r"\[TAE-(MULVAR|INVSUBS|NULLARG|[A-Z]+NULL)\]"),
    "null as a subscript": (r"\[TAE-(NOVAL|BIGSUBS)\]", r"\[TAE-INVSUBS\]"),
    "a list within a list": (r"\[TAE-NESTMUL\]", r"\[TAE-MIXVAR\]"),
    "a qualifier list's syntax error found first":
        (r"\[TAE-(BADPAR|AMBIGPAR|TOOMANY|INVINT|INVSTR|KEYWORD)\]",
         r"\[TAE-(INVPVAL|INVPNAME|BADPQUAL|POSERR)\]"),
    "a doubled quote in a qualifier": (r'.*"say hi".*', r'.*"say ""hi""".*'),
    "the echo of a refused _ONFAIL": (r"\[TAE-ONFAIL\]", r"nop|write x"),
    "a quoted name ends at its first quote": (r"\[TAE-INVSUBNAME\]", r"\[TAE-UNDEFVAR\]"),
    "an ambiguous subcommand is found after the declarations": (r"\[TAE-SUBTWC\]", r".+"),
    "an element of a null variable": (r".*", r"\[TAE-TOOFEWVAL\]"),
    "BREAK in an IF outside any loop": (r".*", r"\[TAE-BADESC\]"),
    "a jump past the END-IF of a block that a jump entered": (r"\[TAE-XTRENDIF\]", r".*"),
    "a GOTO into and out of an inner loop": (r"\[TAE-XTRAENDFOR\]", r".+"),
    "a line with no verb": (r"status .*", r"\[TAE-FMTERR\]"),
    "FOR over a list": (r"\[TAE-BADVALCT\]", r"(?!\[TAE-BADVALCT).*"),
    "any character in a path": (r"\[TAE-PROCSYN\]", r"\[TAE-NOPROC\]"),
    "the echo of QUALS": (r"quals\d+|nosuch", r".*"),
    "the echo of a faulty command qualifier": (r"\[TAE-BADPAR\]", r".*\|nosuch=1\|.*"),
}


def transcript(monitor, folder):
    try:
        done = subprocess.run([monitor, "main"], cwd=folder, stdin=subprocess.DEVNULL, timeout=20,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    except subprocess.TimeoutExpired:
        return ["no end"]
    lines, in_message = [], False
    for line in LIST_BREAK.sub(",", SESSION.sub("", done.stdout)).splitlines():
        if key := KEY.match(line):
            lines.append(key[0])
            in_message = True
        elif in_message and WORDING.match(line) or SILENT_FAILURE.match(line):
            continue
        elif line.strip():
            lines += filter(None, [DISPLAYED_NAME.sub("", line.rstrip())])
            in_message = False
    return [*lines, f"exit status {done.returncode}"]


def checks_in(lines):
    checks = [[]]
    for line in lines:
        if line.startswith(MARK):
            checks.append([])
        checks[-1].append(line)
    return checks


def first_differences(original, ours):
    """For each check that differs, the first pair of lines that do."""
    found = []
    for one, other in zip(checks_in(original), checks_in(ours)):
        pairs = itertools.zip_longest(one, other, fillvalue="")
        found += itertools.islice((pair for pair in pairs if pair[0] != pair[1]), 1)
    return found


def listed_as(pair):
    # A proc with a _MESSAGE shows a key only through $SKEY.
    pair = [re.sub(r"^status -1 (TAE-\w+)$", r"[\1]", line) for line in pair]
    return next((name for name, patterns in LISTED.items()
                 if all(map(re.fullmatch, patterns, pair))), None)
