#!/usr/bin/env python3
"""Processor seconds of each command and format, on two problems at one and at ten times their size.

usage: bench/commands.py PROGRAM [--seconds S]

The problems are in bench/data/commands. A `!` marks a time that exceeds the synthesis in it by over
three times the synthesis and over 0.1 s.
"""
import argparse
import sys
import tempfile
from pathlib import Path

from timing import run

PROBLEMS = sorted((Path(__file__).resolve().parent / "data/commands").glob("*.hints"))
SIZES = (2, 20)
STEPS = "{}\n" * 1000
# The words after the program; PROBLEM and SAVED stand for files. The flag says that it synthesises too.
COMMANDS: dict[str, tuple[str, bool]] = {
    "synthesis": ("PROBLEM -o SAVED", True),
    **{name: (f"PROBLEM --format {name}", True)
       for name in ("text", "aiger", "c", "cpp", "vectors", "report", "svg", "html")},
    "--why": ("PROBLEM --why", True),
    "--like": ("PROBLEM --like SAVED --format json", True),
    "refine": ("refine PROBLEM", True),
    "check": ("check PROBLEM SAVED", False),
    "diff": ("diff SAVED SAVED", False),
    "run": ("run SAVED", False),
    "monitor": ("monitor PROBLEM", False),
}


def column(program: str, problem: Path, size: int, limit: int) -> list[str]:
    cells: list[str] = []
    synthesis = 0.0
    with tempfile.TemporaryDirectory() as scratch:
        files = {"PROBLEM": [str(problem), "-D", f"n={size}"], "SAVED": [f"{scratch}/saved.json"]}
        for name, (words, synthesises) in COMMANDS.items():
            arguments = [part for word in words.split() for part in files.get(word, [word])]
            done = run([program, *arguments], limit, {"run": STEPS, "refine": "{}\nquit\n"}.get(name, ""))
            synthesis = synthesis or done.seconds
            extra = done.seconds - (synthesis if synthesises else 0)
            mark = "!" if extra > max(3 * synthesis, 0.1) else ""
            cells.append(f"{done.seconds:.2f}{mark}" if done.code == 0 else f"exit {done.code}")
    return cells


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seconds", type=int, default=20)
    options = parser.parse_args()
    columns = {f"{problem.stem}, {size}": column(options.program, problem, size, options.seconds)
               for problem in PROBLEMS for size in SIZES}
    print("| Command |", " | ".join(columns), "|\n|" + "---|" * (1 + len(columns)))
    for name, *cells in zip(COMMANDS, *columns.values()):
        print(f"| `{name}` |", " | ".join(cells), "|")
    return 0


if __name__ == "__main__":
    sys.exit(main())
