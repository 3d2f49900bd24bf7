#!/usr/bin/env python3
"""What hintsynth::compile costs the compiler for each example.

usage: bench/compile_time.py [--program PATH] [--compiler CXX] [--default-limits] [CASE...]

Each source asserts that its controller is the one that the program generates at run time.
"""
import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CASES = ["mutex", "lift", "ebike", "priority_arbiter", "resting_arbiter", "time_slots",
         "timed/watchdog"]
SOURCE = """#include <algorithm>
#include <hintsynth/compile.hpp>
#include "expected.hpp"
constexpr auto compiled = hintsynth::compile<R"({text})", hintsynth::DeclaredInText,
                                             hintsynth::Natural, hintsynth::CodeStyle::table>();
static_assert(std::ranges::equal(compiled.logic.rows, expected::controller.logic.rows));
"""
# A controller with timers is too large for a table, so its instructions are compared.
TIMED_SOURCE = """#include <algorithm>
#include <hintsynth/compile.hpp>
#include "expected.hpp"
constexpr auto compiled = hintsynth::compile<R"hints({text})hints">();
static_assert(std::ranges::equal(
    compiled.logic.code, expected::controller.logic.code, [](auto x, auto y) {{
      return x.operation == y.operation && x.a == y.a && x.b == y.b && x.c == y.c;
    }}));
"""


def measure(folder: Path, case: str, options: argparse.Namespace) -> bool:
    problem = ROOT / f"examples/{case}.hints"
    style, source = ("branches", TIMED_SOURCE) if case.startswith("timed/") else ("table", SOURCE)
    subprocess.run([options.program, problem, "-q", "--name", "expected", "--format",
                    "cpp", "--code-style", style, "-o", folder / "expected.hpp"], check=True)
    (folder / "main.cpp").write_text(source.format(text=problem.read_text()))
    command = [options.compiler, "-std=c++20", "-fsyntax-only", f"-I{ROOT / 'include'}"]
    if not options.default_limits:
        command.append("-fconstexpr-steps=2000000000" if "clang" in options.compiler
                       else "-fconstexpr-ops-limit=4000000000")
    start = time.monotonic()
    with subprocess.Popen([*command, folder / "main.cpp"]) as compiler:
        _, status, usage = os.wait4(compiler.pid, 0)
    print(f"| {case} | {time.monotonic() - start:.1f} | {usage.ru_utime + usage.ru_stime:.1f} "
          f"| {usage.ru_maxrss // 1024} | {'yes' if status == 0 else 'FAILED'} |", flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=ROOT / "build/hintsynth")
    parser.add_argument("--compiler", default="g++")
    parser.add_argument("--default-limits", action="store_true")
    parser.add_argument("cases", nargs="*", default=CASES)
    options = parser.parse_args()
    print("| Problem | Seconds | Processor seconds | Peak MB | Same machine |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        same = [measure(Path(folder), case, options) for case in options.cases]
    return 0 if all(same) else 1


if __name__ == "__main__":
    sys.exit(main())
