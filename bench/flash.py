#!/usr/bin/env python3
"""Flash, RAM and instructions for a step of each example's smallest code on a Cortex-M0 at -Os.

usage: bench/flash.py [PROGRAM]     needs arm-none-eabi-gcc and qemu-system-arm

Exits with 1 if a table takes more than 256 bytes of flash or 1 of state, or calls a library, or if
the C++ of a timed controller takes over a quarter more flash than its C.
"""
import itertools
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BOARD = ROOT / "examples/firmware"
CASES = ["mutex", "lift", "ebike", "priority_arbiter", "resting_arbiter", "time_slots"]
TIMED = ["watchdog", "heater", "burner", "shown/power_button"]
FLAGS = ["-mcpu=cortex-m0", "-mthumb", "-Os", "-ffreestanding", f"-I{ROOT / 'include'}"]
STEP = {
    "c": """typedef m_state State; typedef m_inputs Inputs; typedef m_outputs Outputs;
            Outputs step(State *state, Inputs in) { return m_step(state, in); }""",
    "cpp": """using namespace m;
              extern "C" Outputs step(State *state, Inputs in) { return controller.step(*state, in); }""",
}
# Takes every transition, from corrupted states too. The examples have only Boolean inputs.
DRIVER = """#include "c.h"
m_outputs step(m_state *state, m_inputs in);
int main(void) {
  for (unsigned number = 0; number < 32u << sizeof(m_inputs); ++number) {
    m_state state = {(uint8_t)(number >> sizeof(m_inputs))};
    m_inputs in;
    for (unsigned bit = 0; bit < sizeof in; ++bit) ((bool *)&in)[bit] = (number >> bit) & 1u;
    step(&state, in);
  }
  return 0;
}"""


def run(folder: Path, *command: str | Path) -> str:
    done = subprocess.run(command, cwd=folder, check=False, text=True, timeout=120,
                          stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return done.stdout


def longest_step(folder: Path) -> int:
    """The most instructions that QEMU executes from a call of `step` to its return."""
    (folder / "driver.c").write_text(DRIVER)
    run(folder, "arm-none-eabi-gcc", *FLAGS, "-nostartfiles", "-T", BOARD / "board.ld",
        "driver.c", BOARD / "board.c", "step.o", "-o", "image.elf")
    run(folder, "qemu-system-arm", "-M", "mps2-an385", "-nographic", "-nic", "none", "-semihosting",
        "-singlestep", "-d", "exec,nochain", "-D", "trace", "-kernel", "image.elf")
    functions = [line.split()[-1] for line in (folder / "trace").read_text().splitlines()]
    runs = (list(group) for _, group in itertools.groupby(functions, lambda name: name == "main"))
    return max(len(group) for group in runs if group[0] == "step")


def build(folder: Path, program: Path, case: str, language: str) -> tuple[int, int]:
    """The bytes of flash and of RAM."""
    run(folder, program, ROOT / f"examples/{case}.hints", "--name", "m", "--format", language,
        "--code-style", "smallest", "-o", f"{language}.h")
    (folder / f"step.{language}").write_text(
        f'#include "{language}.h"\n{STEP[language]}\nState the_state;\n')
    standard = "-std=c99" if language == "c" else "-std=c++17"
    run(folder, "arm-none-eabi-gcc", standard, *FLAGS, "-c", f"step.{language}", "-o", "step.o")
    text, data, ram = map(int, run(folder, "arm-none-eabi-size", "step.o").split()[6:9])
    return text + data, ram


def measure_timed(folder: Path, program: Path, case: str) -> bool:
    (c, c_ram), (cpp, cpp_ram) = (build(folder, program, f"timed/{case}", one) for one in STEP)
    print(f"| {case} | {c} | {c_ram} | {cpp} | {cpp_ram} |")
    return 4 * cpp <= 5 * c


def measure(folder: Path, program: Path, case: str, language: str) -> bool:
    flash, ram = build(folder, program, case, language)
    undefined = run(folder, "arm-none-eabi-nm", "-uj", "step.o").split()
    states = re.findall(r"with (\d+) state", (folder / f"{language}.h").read_text())[0]
    print(f"| {case} | {language} | {states} | {flash} | {ram} | {longest_step(folder)} "
          f"| {', '.join(undefined) or 'none'} |")
    return flash <= 256 and ram <= 1 and not undefined


def main() -> int:
    program = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "build/hintsynth").resolve()
    print("| Problem | Format | States | Flash bytes | RAM bytes | Most instructions | Undefined |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        fits = [measure(Path(folder), program, case, language)
                for case in CASES for language in STEP]
        print("\n| Timed problem | Flash, C | RAM, C | Flash, C++ | RAM, C++ |\n|---|---|---|---|---|")
        fits += [measure_timed(Path(folder), program, case) for case in TIMED]
    return 0 if all(fits) else 1


if __name__ == "__main__":
    sys.exit(main())
