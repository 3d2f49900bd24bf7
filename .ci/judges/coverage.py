#!/usr/bin/env python3
"""MC/DC of generated C under its own test vectors, by gcc's masking condition coverage.

usage: coverage.py HINTSYNTH GCC_FOLDER PROBLEM...    exits with 1 if a step is not covered
"""
import csv
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

DRIVER = """#include <stdio.h>
#include "c.h"
int main(void) {
  c_state state;
  c_inputs in = {0};
  long run, times, last = -1, value;
  while (scanf("%ld %ld", &run, &times) == 2) {
    READ
    if (run != last) c_init(&state);
    for (last = run; times > 0; times--) (void)c_step(&state, in);
  }
  return 0;
}
"""


def inputs_of(header: str) -> dict[str, tuple[str, str]]:
    """For each column of the vectors, the member of the inputs and its type."""
    body = re.findall(r"typedef struct \{([^}]*)\} c_inputs;", header)[0]
    members = {}
    for kind, name, length in re.findall(r"(\w+) (\w+)(?:\[(\d+)\])?;", body):
        for at in range(int(length or 1)):
            members[f"{name}_{at}" if length else name] = (f"{name}[{at}]" if length else name, kind)
    return members


def number(header: str, kind: str, cell: str) -> str:
    named = re.search(rf"typedef enum \{{([^}}]*)\}} {kind};", header)
    return str(re.findall(r"\w+", named[1]).index(f"{kind}_{cell}")) if named else cell


def uncovered(program: str, gcc: Path, problem: str, folder: Path) -> tuple[int, list[str]]:
    """How many outcomes of conditions the step has, and the lines of those that no vector shows."""
    for name in ("c.h", "c.csv"):
        subprocess.run([program, "-q", problem, "--name", "c", "-o", folder / name], check=True)
    header = (folder / "c.h").read_text()
    members = inputs_of(header)
    read = " ".join(f'if (scanf("%ld", &value) == 1) in.{member} = ({kind})value;'
                    for member, kind in members.values())
    (folder / "c.c").write_text(DRIVER.replace("READ", read))
    subprocess.run([gcc / "gcc", "--coverage", "-fcondition-coverage", "c.c", "-o", "c"], cwd=folder, check=True)
    with (folder / "c.csv").open() as file:
        rows = [" ".join([row.get("run number", "0"), row.get("repeat count", "1")] +
                         [number(header, kind, row[name]) for name, (_, kind) in members.items()])
                for row in csv.DictReader(file)]
    subprocess.run(["./c"], input="\n".join(rows), text=True, cwd=folder, check=True)
    report = json.loads(subprocess.check_output([gcc / "gcov", "--conditions", "-jt", "c.c"], cwd=folder))
    lines = [line for file in report["files"] if file["file"] == "c.h" for line in file["lines"]]
    total = sum(decision["count"] for line in lines for decision in line["conditions"])
    source = header.splitlines()
    return total, [f"{line['line_number']}: {source[line['line_number'] - 1].strip()}"
                   for line in lines for decision in line["conditions"]
                   for _ in range(decision["count"] - decision["covered"])]


def main() -> int:
    program, gcc, *problems = sys.argv[1:]
    is_full = True
    for problem in problems:
        with tempfile.TemporaryDirectory() as folder:
            total, missed = uncovered(program, Path(gcc), problem, Path(folder))
        print(f"{problem}: {total - len(missed)} of {total}", *missed, sep="\n  ", flush=True)
        is_full = is_full and not missed
    return 0 if is_full else 1


if __name__ == "__main__":
    sys.exit(main())
