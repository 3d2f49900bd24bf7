#!/usr/bin/env python3
"""Time and memory of synthesis for examples/timed, and flash and state of the C on a Cortex-M0.

usage: bench/timed.py [--program PATH] [--keep DIRECTORY] [PROBLEM...]    needs arm-none-eabi-gcc

The plain versions in bench/plain are model-written. Exits with 1 if a problem gets no controller,
or its code is over its limits or calls the C library.
"""
import argparse
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROBLEMS = ROOT / "examples/timed"
MOST_FLASH = {"watchdog": 256, "burner": 1024, "junction": 1400, "rails": 1024}
USUAL_FLASH = 4096
MOST_STATE = 96
STEP = "c_state state;\nc_outputs step(c_inputs in) { return c_step(&state, in); }\n"


@dataclass
class Footprint:
    flash: int
    state: int
    library_calls: list[str]


def footprint(header: Path, folder: Path) -> Footprint:
    target = folder / "step.o"
    subprocess.run(["arm-none-eabi-gcc", "-Os", "-mcpu=cortex-m0", "-mthumb", "-ffreestanding",
                    "-include", header, "-xc", "-c", "-", "-o", target],
                   input=STEP, text=True, check=True)
    text, data, zeroed = map(int, subprocess.check_output(["arm-none-eabi-size", target]).split()[6:9])
    undefined = subprocess.check_output(["arm-none-eabi-nm", "-uj", target], text=True).split()
    # A `switch` calls a routine that comes with the compiler.
    return Footprint(text + data, data + zeroed,
                     [name for name in undefined if not name.startswith("__gnu_thumb1_case")])


def measure(program: Path, problem: Path, folder: Path) -> bool:
    name = problem.stem
    if problem.is_relative_to(PROBLEMS):
        name = str(problem.relative_to(PROBLEMS).with_suffix(""))
    header = folder / f"{name.replace('/', '_')}.h"
    with subprocess.Popen([program, problem, "-q", "--name", "c", "--timeout", "60", "-o", header]) as child:
        _, status, usage = os.wait4(child.pid, 0)
    cost = f"| {name} | {usage.ru_utime + usage.ru_stime:.2f} | {usage.ru_maxrss // 1024}"
    if status != 0:
        print(f"{cost} | no controller | | | |", flush=True)
        return False
    own = footprint(header, folder)
    beside = "| |"
    if (plain := ROOT / f"bench/plain/{name}.h").exists():
        other = footprint(plain, folder)
        beside = f"| {other.flash} | {other.state}"
    print(f"{cost} | {own.flash} | {own.state} {beside} |", *own.library_calls, flush=True)
    return (own.flash <= MOST_FLASH.get(problem.stem, USUAL_FLASH) and own.state <= MOST_STATE
            and not own.library_calls)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build/hintsynth")
    parser.add_argument("--keep", type=Path, help="leave the generated headers here")
    parser.add_argument("problems", type=Path, nargs="*", default=sorted(PROBLEMS.rglob("*.hints")))
    options = parser.parse_args()
    print("| Problem | Processor seconds | Peak MB | Flash bytes | State bytes "
          "| Plain C, flash | Plain C, state |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        fits = [measure(options.program, problem.resolve(), folder) for problem in options.problems]
    return 0 if all(fits) else 1


if __name__ == "__main__":
    sys.exit(main())
