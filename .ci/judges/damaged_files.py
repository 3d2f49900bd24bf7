"""Runs whole commands of a sanitized program on damaged controllers, problems and logs.

usage: damaged_files.py HINTSYNTH [--seed S] [--count N] [--jobs J]

A command may give any answer, but it must end by itself with an exit code of its own and no
sanitizer's report. Trial number n depends on n alone, so `--seed n --count 1` repeats it. The files
of a failed trial are kept.
"""
import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

# Each with the formats that its controller is saved in. Between them they have both versions of JSON.
PROBLEMS = {
    "table": ("""inputs a, b
outputs x, y
assume G F !a
guarantee G !(x & y) & G(a -> F x) & G(b -> F y)
example {a, b} {x} # {!a, !b} {y}
""", ["json", "hoa", "dot"]),
    "values": ("""inputs a, b: 1..3
outputs x, y: {low, mid, high}
guarantee G(a & b > 1 -> X y = high) & G(x <-> y != low)
avoid {!a} {y = mid}
""", ["json", "hoa", "dot"]),
    "parts": ("""inputs a, b
outputs x, y
guarantee G(a <-> X x)
guarantee G(b -> F y)
""", ["json"]),
    "timers": ("""tick 10ms
param purge = 300ms, most = 20
inputs a, b
outputs x, y
define purging = x & !y
guarantee first: G(rose(y) -> prev(held(purging, purge)))
guarantee G(y -> x & count(b, !a) < most)
prefer x <-> a
prefer y
cover y
""", ["json"]),
}
LOGS = [
    "time [ms],a,b,x,y\n0,1,1,,\n30,0,1,X,\n85,1,1,,\n",
    ",a,b,x,y\n2024-05-01 23:59:59.98+00:00,True,1,,\n2024-05-02 00:00:00+00:00,False,1,,\n",
    "Date;Time;a;b;x;y\n1/13/26;11:59:59,99 PM;1;1;;\n1/14/26;12:00:00 AM;0;1;;\n",
    "10:15:02.100 -> a,b,x,y\n10:15:02.100 -> 0,1,,\n10:15:02.150 -> 1,1,,\n",
    "; Channels (4/8): a, b, x, y\n; Samplerate: 200 Hz\nlogic,logic,logic,logic\n1,1,X,X\n0,1,X,X\n",
    "run number,repeat count,a,b,x,y\n1,30,1,1,,\n2,1,0,1,,\n",
    "run number,t [s],a,b,x,y\n1,0,1,1,,\n1,0.1,0,1,,\n2,0,0,1,,\n",
]
# FILE stands for the damaged file. The others are whole.
COMMANDS = {
    "machine": ["check p.hints FILE", "run FILE log.csv", "run FILE log.csv --format vcd", "diff saved FILE",
                "diff FILE saved", "sample FILE", "p.hints --like FILE", "p.hints --like FILE -o out.h",
                "p.hints --sketch FILE", "convert p.hints --sketch FILE", "p.hints --forbid FILE"],
    "hints": ["FILE", "FILE -o out.h", "FILE -o out.md", "FILE -o out.html", "convert FILE",
              "convert FILE --format ltl", "check FILE saved", "FILE --like saved", "FILE --sketch saved"],
    "csv": ["p.hints --hints FILE", "convert p.hints --hints FILE", "run saved FILE",
            "check p.hints --hints FILE saved"],
}
TOKEN = re.compile(r'"[^"\n]*"|-?\d+|\w+|\s+|.')
NUMBERS = ["0", "1", "2", "3", "-1", "-2", "31", "32", "64", "255", "256", "65536", "2147483647", "2147483648",
           "4294967294", "4294967295", "4294967296", "999999999999999999", "1e18", "0.5"]
# The program uses every low exit code itself.
SANITIZERS = {"ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1", "UBSAN_OPTIONS": "exitcode=99"}


def kind_of(token: str) -> str:
    return "number" if token.lstrip("-").isdigit() else "word" if token[0] == '"' or token[0].isalpha() else "mark"


def damaged(text: str, dice: random.Random) -> str:
    """Most damage keeps the syntax, so that it gets past the reader."""
    lines = text.splitlines(keepends=True)
    tokens = TOKEN.findall(text)
    if not tokens:
        return text
    kind = dice.choice(["number", "number", "word", "word", "mark", "line", "line", "cut"])
    places = [at for at, token in enumerate(tokens) if kind_of(token) == kind]
    if places:
        alike = tokens[dice.choice(places)]
        others = {"number": dice.choice(NUMBERS), "word": alike, "mark": dice.choice(["", "!", "\0", "é"])}
        tokens[dice.choice(places)] = dice.choice([alike, others[kind]])
        return "".join(tokens)
    if kind == "cut":
        return text[:dice.randrange(len(text))]
    at = dice.randrange(len(lines))
    lines[at] = dice.choice(["", 2 * lines[at], dice.choice(lines)])
    return "".join(lines)


def run(program: Path, words: list[str], folder: Path) -> tuple[int, str]:
    try:
        done = subprocess.run([program, *words], cwd=folder, env=os.environ | SANITIZERS, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace", timeout=60, check=False)
    except subprocess.TimeoutExpired:
        return -1, "it did not end"
    return done.returncode, done.stderr


def saved_controllers(program: Path) -> list[tuple[str, str, str]]:
    """Each as its problem, its format and its text."""
    found = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for problem, formats in PROBLEMS.values():
            (folder / "p.hints").write_text(problem)
            for extension in formats:
                code, said = run(program, ["p.hints", "-o", f"saved.{extension}"], folder)
                if code != 0:
                    sys.exit(f"no controller for\n{problem}{said}")
                found.append((problem, extension, (folder / f"saved.{extension}").read_text()))
    return found


def trial(program: Path, controllers: list[tuple[str, str, str]], number: int) -> str:
    dice = random.Random(number)
    problem, extension, saved = dice.choice(controllers + controllers[-2:])
    kind = dice.choice(["machine", "machine", "machine", "hints", "csv"])
    text = {"machine": saved, "hints": problem, "csv": dice.choice(LOGS)}[kind]
    for _ in range(dice.choice([1, 1, 1, 2, 4])):
        text = damaged(text, dice)
    name = f"damaged.{extension if kind == 'machine' else kind}"
    folder = Path(tempfile.mkdtemp(prefix="damaged-"))
    for path, content in {"p.hints": problem, "saved": saved, "log.csv": LOGS[0], name: text}.items():
        (folder / path).write_text(content, encoding="utf-8")
    # A limit that strikes early leaves a command by other paths.
    limit = dice.choice([["--work", str(2 ** dice.randrange(4, 17))], ["--memory", "1"], [], [], []])
    words = dice.choice(COMMANDS[kind]).replace("FILE", name).split() + ["--timeout", "3", *limit]
    code, said = run(program, words, folder)
    if not 0 <= code <= 4 or "Sanitizer" in said or "runtime error" in said:
        print(f"trial {number}: exit code {code} in {folder} from {' '.join(words)}\n{said[:3000]}", flush=True)
        return "failed"
    shutil.rmtree(folder)
    return f"exit code {code}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("program", type=lambda path: Path(path).resolve())
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=600)
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    attempt = partial(trial, arguments.program, saved_controllers(arguments.program))
    with ThreadPoolExecutor(arguments.jobs) as pool:
        outcomes = Counter(pool.map(attempt, range(arguments.seed, arguments.seed + arguments.count)))
    print(", ".join(f"{outcome}: {count}" for outcome, count in sorted(outcomes.items())))
    return 1 if outcomes["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
