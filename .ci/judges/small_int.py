#!/usr/bin/env python3
"""Runs generated C and C++ on an emulated AVR, where `int` has 16 bits.

usage: small_int.py PROGRAM PROBLEM...    needs avr-gcc, clang++-16 and qemu-system-avr

The outputs must be those of `hintsynth run` on a random run that outlasts every timer, and those of
the test vectors where these are quick to find.
"""
import csv
import json
import random
import select
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
CHIP = "atmega1280"
STRICT = ["-Os", f"-mmcu={CHIP}", "-Wall", "-Wextra", "-Wconversion", "-Werror"]
VECTOR_WORK = "3000000"
RANDOM_ROWS = 60
MOST_SLOW_STEPS = 20_000  # Protection and the C++ runtime take thousands of cycles for a step.
OUT_OF_BUDGET = 3

Row = dict[str, str]
Signal = dict[str, Any]

DRIVER = """#include "c.h"
#ifdef __cplusplus
static c::State state;
static c::Inputs in;
static c::Outputs out, wanted;
#define START() (state = {})
#define STEP() c::controller.step(state, in)
#else
static c_state state;
static c_inputs in;
static c_outputs out, wanted;
#define START() c_init(&state)
#define STEP() c_step(&state, in)
#endif
#include <avr/io.h>
typedef char int_has_16_bits[sizeof(int) == 2 ? 1 : -1];
static bool same = true;
__attribute__((noinline)) static void hold(uint32_t steps) {
  while (steps-- != 0u) {
    out = STEP();
    same = same && %(comparisons)s;
  }
}
int main(void) {
%(rows)s
  UCSR0B = 1 << TXEN0;
  for (const char *text = same ? "same\\n" : "wrong\\n"; *text != 0; ++text) {
    while ((UCSR0A & (1 << UDRE0)) == 0) {}
    UDR0 = (uint8_t)*text;
  }
}
"""


def run(folder: Path, *command: str | Path, excused: int = 0) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, cwd=folder, check=False, text=True, capture_output=True, timeout=300)
    if done.returncode not in (0, excused):
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return done


def first_line_from(image: Path) -> str:
    """An AVR cannot end the emulator, so that is stopped once the serial port has given a line."""
    command = ["qemu-system-avr", "-M", "arduino-mega", "-nodefaults", "-display", "none", "-serial", "stdio",
               "-bios", str(image)]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True) as board:
        assert board.stdout is not None
        try:
            return board.stdout.readline() if select.select([board.stdout], [], [], 300)[0] else ""
        finally:
            board.kill()


def read_rows(file: Path) -> list[Row]:
    with file.open() as lines:
        return [{"run number": "1", "repeat count": "1", **row} for row in csv.DictReader(lines)]


def random_run(folder: Path, program: Path, inputs: list[Signal], longest: int) -> list[Row]:
    dice = random.Random(1)
    choices = [signal.get("values", ["0", "1"]) for signal in inputs]
    rows = [[longest + 2, *(values[-1] for values in choices)]]
    for _ in range(RANDOM_ROWS):
        rows.append([int(min(longest, 500) ** dice.random()), *map(dice.choice, choices)])
    with (folder / "inputs.csv").open("w") as file:
        csv.writer(file).writerows([["repeat count", *(signal["name"] for signal in inputs)], *rows])
    run(folder, program, "run", "c.json", "inputs.csv", "-o", "run.csv")
    return [{**row, "run number": "random"} for row in read_rows(folder / "run.csv")]


def member(signal: Signal) -> str:
    return f"{signal['array']}[{signal['element']}]" if "array" in signal else str(signal["name"])


def literal(signal: Signal, value: str, language: str) -> str:
    if all(word.isdigit() for word in signal.get("values", [])):
        return value
    name = str(signal.get("array", signal["name"]))
    return f"c_{name}_{value}" if language == "c" else f"c::{name[0].upper()}{name[1:]}::{value}"


def driver(inputs: list[Signal], outputs: list[Signal], rows: list[Row], language: str) -> str:
    lines = []
    before: Row = {}
    for row in rows:
        if row["run number"] != before.get("run number"):
            lines.append("START();")
        for side, signals in (("in", inputs), ("wanted", outputs)):
            lines += [f"{side}.{member(signal)} = {literal(signal, row[signal['name']], language)};"
                      for signal in signals if row[signal["name"]] != before.get(signal["name"])]
        lines.append(f"hold({row['repeat count']}u);")
        before = row
    comparisons = " && ".join(f"out.{member(signal)} == wanted.{member(signal)}" for signal in outputs)
    return DRIVER % {"comparisons": comparisons, "rows": "\n".join(lines)}


def first_steps(rows: list[Row], most: int) -> list[Row]:
    kept = []
    for row in rows:
        if most > 0:
            kept.append({**row, "repeat count": str(min(most, int(row["repeat count"])))})
        most -= int(row["repeat count"])
    return kept


def judge(program: Path, problem: Path, folder: Path) -> bool:
    run(folder, program, "-q", problem, "-o", "c.json")
    saved = json.loads((folder / "c.json").read_text())
    inputs = [signal for signal in saved["signals"] if signal["role"] == "input"]
    outputs = [signal for signal in saved["signals"] if signal["role"] == "output" and not signal.get("internal")]
    longest = max((register["most"] for part in saved.get("parts", []) for register in part.get("registers", [])),
                  default=1)
    rows = random_run(folder, program, inputs, longest)
    if not run(folder, program, "-q", problem, "--work", VECTOR_WORK, "-o", "v.csv", excused=OUT_OF_BUDGET).returncode:
        rows += read_rows(folder / "v.csv")
    short = first_steps(rows, MOST_SLOW_STEPS // (len(inputs) + len(outputs)))
    wrong = []
    for language, flags, played in (("c", [], rows), ("c", ["--code-style=smallest", "--protect"], short),
                                    ("cpp", [], short)):
        run(folder, program, "-q", problem, "--name", "c", "--format", language, *flags, "-o", "c.h")
        (folder / f"main.{language}").write_text(driver(inputs, outputs, played, language))
        compiler = ["avr-gcc", "-std=c99"] if language == "c" else [
            "clang++-16", "--target=avr", "-std=c++17", "-fno-exceptions", f"-I{ROOT / 'include'}"]
        run(folder, *compiler, *STRICT, "-c", f"main.{language}", "-o", "main.o")
        run(folder, "avr-gcc", f"-mmcu={CHIP}", "main.o", "-o", "main.elf")
        if first_line_from(folder / "main.elf") != "same\n":
            wrong.append(" ".join([language, *flags]))
    steps = sum(int(row["repeat count"]) for row in rows)
    print(f"{problem.relative_to(ROOT)}: {steps} steps", *(f"WRONG in {one}" for one in wrong), sep=", ", flush=True)
    return not wrong


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    program, *problems = (Path(argument).resolve() for argument in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        verdicts = [judge(program, problem, Path(folder)) for problem in problems]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
