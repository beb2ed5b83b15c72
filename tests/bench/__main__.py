"""Run the benchmarks and print one Markdown table for each suite."""
import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import cl_suite
import growth_suite
import jobs_suite
import launch_suite
import observing_suite
import pipeline_suite
import procedures_suite
import screens_suite
import spp_suite
import startup_suite
import tcl_suite
import view_suite

from measure import BenchError, Settings, Table

SUITES: dict[str, Callable[[Settings], Table]] = {
    "tcl": tcl_suite.run,
    "spp": spp_suite.run,
    "observing": observing_suite.run,
    "procedures": procedures_suite.run,
    "growth": growth_suite.run,
    "startup": startup_suite.run,
    "launch": launch_suite.run,
    "screens": screens_suite.run,
    "view": view_suite.run,
    "jobs": jobs_suite.run,
    "pipeline": pipeline_suite.run,
    "cl": cl_suite.run,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__, epilog=(
        "If $TAETM names the original monitor, it is measured too."))
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=", ".join(SUITES))
    parser.add_argument("--bin", type=Path, required=True, help="folder that holds tae")
    parser.add_argument("--runs", type=int, default=5, help="the best of this many counts")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the amount of work")
    args = parser.parse_args()
    if unknown := [name for name in args.suites if name not in SUITES]:
        parser.error(f"no suite {unknown[0]}; there are: {', '.join(SUITES)}")
    if args.runs < 1 or args.scale <= 0:
        parser.error("--runs and --scale must be positive")
    settings = Settings(args.bin.resolve() / "tae", args.runs, args.scale)
    try:
        for name in args.suites or SUITES:
            print(SUITES[name](settings), end="\n\n", flush=True)
    except (BenchError, OSError, subprocess.CalledProcessError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
