#!/usr/bin/env python3
"""Changes one token of a generated header, and lets a C compiler judge what `hintsynth check` passes.

usage: mutants.py PROGRAM COUNT [SEED]    needs cc

These problems leave no output open. So a changed header is correct only if it compiles, has no undefined
behaviour, and gives the outputs of the original on a long run, with inputs and settings out of range too.
"""
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

# Each has the statement that gives its inputs random values, and an expression of its outputs.
PROBLEMS = [
    ("""inputs go, gear: {low, mid, high}
        outputs on, was: {low, mid, high}
        guarantee G(on <-> (gear = high since go)) & G(was = prev(gear))""",
     "in.go = roll(4) == 0; in.gear = (c_gear)roll(5);", "out.on + 2 * out.was"),
    ("""inputs press, clear
        outputs long_press, third
        guarantee G(long_press <-> held(press, 20)) & G(third <-> count(rose(press), clear) >= 3)""",
     "in.press ^= roll(12) == 0; in.clear = roll(90) == 0;", "out.long_press + 2 * out.third"),
    ("""inputs temp: -40..100, gain: {2, 9, 5}
        outputs hot, step: -10..10, big
        setting limit: 0..90 = 60, wait: 1..12 = 4
        assume wait <= limit
        guarantee G(hot <-> held(temp > limit, wait)) & G(big <-> gain = 9)
        guarantee G(step = max(-10, min(10, (temp - prev(temp)) / 4)))""",
     """if (roll(6) == 0) in.temp = (int8_t)roll(256);
        in.gain = (uint8_t)roll(12);
        if (roll(200) == 0) {
          c_settings chosen = c_defaults();
          if (roll(4) != 0) { chosen.limit = (uint8_t)roll(95); chosen.wait = (uint8_t)roll(15); }
          putchar('0' + c_configure(&state, chosen));
        }""", "out.hot + 2 * out.big + 4 * out.step"),
]
FLAGS = [["--code-style=readable"], ["--code-style=smallest", "--protect"], ["--code-style=branches"]]
DRIVER = """#include <stdio.h>
#include <string.h>
#include "c.h"
static unsigned roll(unsigned sides) {
  static uint64_t dice = 1;
  dice = dice * 6364136223846793005u + 1442695040888963407u;
  return (unsigned)(dice >> 33) %% sides;
}
int main(void) {
  static c_inputs in;
  c_state state;
  for (int at = 0; at < 100000; ++at) {
    if (at %% 1000 == 0) { memset(&state, 1, sizeof state); c_init(&state); }
    %s
    const c_outputs out = c_step(&state, in);
    printf("%%d ", (int)(%s));
  }
}
"""
TOKEN = re.compile(r"/\*.*?\*/|(?m:^#(?:if|endif|include|pragma|undef)[^\n]*)"
                   r"|(\w+|->|\+\+|--|<<|>>|[<>=!]=|&&|\|\||\S)",
                   re.DOTALL)
ALIKE = [["<", "<=", ">", ">=", "==", "!="], ["&&", "||", "&", "|"], ["+", "-", "*", "/", "%", "<<", ">>"],
         ["++", "--"], ["true", "false"], ["!", "", "~", "-"],
         ["bool", "uint8_t", "int8_t", "uint16_t", "int16_t", "int32_t", "unsigned"]]


def mutant(header: str, dice: random.Random) -> str:
    """A token of the code gives way to one of its kind, so that most results compile."""
    tokens = [found for found in TOKEN.finditer(header) if found[1]]

    def kind(at: int) -> tuple[str, ...]:
        if tokens[at - 1][1] in (".", "->"):
            return tokens[at - 2][1], "."
        return ("constant",) if re.fullmatch(r"c_[A-Z]\w*", tokens[at][1]) else (tokens[at - 1][1], tokens[at + 1][1])

    while True:
        at = dice.randrange(2, len(tokens) - 1)
        old = tokens[at][1]
        others = next((group for group in ALIKE if old in group), [])
        if old[0].isdigit():
            value = int(old.rstrip("u"), 0)
            others = [f"{new}{'u' * old.endswith('u')}" for new in (0, value + 1, abs(value - 1), 2 * value)]
        elif not others and old.isidentifier():
            others = [tokens[other][1] for other in range(2, len(tokens) - 1) if kind(other) == kind(at)]
        if others := sorted(set(others) - {old}):
            return f"{header[:tokens[at].start()]}{dice.choice(others)}{header[tokens[at].end():]}"


def run(folder: Path, *command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, check=False, text=True, capture_output=True, timeout=120)


def behaviour(folder: Path) -> str | None:
    built = run(folder, "cc", "-w", "-fsanitize=undefined", "-fno-sanitize-recover=all", "main.c", "-o", "main")
    played = built if built.returncode else run(folder, "./main")
    return None if played.returncode else played.stdout


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    program, count = Path(sys.argv[1]).resolve(), int(sys.argv[2])
    dice = random.Random(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
    verdicts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for problem, inputs, outputs in PROBLEMS:
            (folder / "c.hints").write_text(problem)
            (folder / "main.c").write_text(DRIVER % (inputs, outputs))
            for flags in FLAGS:
                assert run(folder, program, "c.hints", *flags, "-o", "c.h").returncode == 0
                header, wanted = (folder / "c.h").read_text(), behaviour(folder)
                assert wanted and run(folder, program, "check", "c.hints", "c.h").returncode == 0
                for _ in range(-(-count // (len(PROBLEMS) * len(FLAGS)))):
                    (folder / "c.h").write_text(changed := mutant(header, dice))
                    code = run(folder, program, "check", "c.hints", "c.h", "--work", "20000000").returncode
                    verdict = {0: "correct", 1: "incorrect", 2: "refused", 3: "unknown"}.get(code, "WRONG")
                    if verdict == "WRONG" or (code == 0 and behaviour(folder) != wanted):
                        verdict = "WRONG"
                        print(f"exit code {code} for", *set(changed.splitlines()) - set(header.splitlines()))
                    verdicts[verdict] += 1
    print(", ".join(f"{number} {verdict}" for verdict, number in sorted(verdicts.items())))
    return 1 if verdicts["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())
