#!/usr/bin/env python3
"""Solve every Spectra specification under FOLDER/realizable and FOLDER/unrealizable.

usage: bench/spectra.py PROGRAM FOLDER [--seconds 10] [--match TEXT] [--keep FOLDER] [-- FLAG...]

Times are the processor time of a whole process that writes its controller as a circuit; converting
is not counted. The exit code is 1 if a verdict differs from its folder or a file is refused.
"""
import argparse
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path

from from_spectra import converted
from spectra_reader.syntax import Refusal
from timing import run

VERDICTS = {0: "realizable", 1: "unrealizable", 2: "refused", 4: "realizable"}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("program")
    parser.add_argument("folder", type=Path)
    parser.add_argument("flags", nargs="*", default=["--aiger", "-q"], help="for the program, after --")
    parser.add_argument("--seconds", type=int, default=10)
    parser.add_argument("--match", default="", help="only the files whose names hold this")
    parser.add_argument("--keep", type=Path, help="where to leave the .hints files")
    arguments = parser.parse_intermixed_args()

    outcomes: Counter[str] = Counter()
    times = []
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted(arguments.folder.glob("*realizable/*.spectra")):
            if arguments.match not in path.name:
                continue
            problem = (arguments.keep or Path(scratch)) / path.parent.name / f"{path.stem}.hints"
            problem.parent.mkdir(parents=True, exist_ok=True)
            try:
                problem.write_text(converted(path))
            except Refusal as reason:
                print(reason)
                outcomes["refused"] += 1
                continue
            result = run([arguments.program, str(problem), *arguments.flags], arguments.seconds)
            verdict = VERDICTS.get(result.code, "unsolved")
            outcome = "agrees" if verdict == path.parent.name else "differs" if result.code in (0, 1, 4) else verdict
            outcomes[outcome] += 1
            times += [result.seconds] if result.code in (0, 1, 4) else []
            print(f"{result.seconds:6.2f} s  {outcome:8}  {path.parent.name}/{path.stem}", flush=True)
    print(", ".join(f"{outcomes[name]} {name}" for name in ("agrees", "differs", "unsolved", "refused")))
    if times:
        print(f"solved in {sum(times):.1f} s in all; median {statistics.median(times):.2f} s, most {max(times):.2f} s")
    return 1 if outcomes["differs"] or outcomes["refused"] else 0


if __name__ == "__main__":
    sys.exit(main())
