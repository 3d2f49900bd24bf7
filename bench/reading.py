#!/usr/bin/env python3
"""Time the readers at two sizes, and on input that is past a limit.

usage: reading.py HINTSYNTH

Each figure is the processor time and peak memory of a whole `hintsynth convert` process, the best
of three (it needs GNU time). The stack is held to 1 MB. Exits 1 if any input gets the wrong exit code.
"""
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

SIGNALS = "inputs a, b, r[8]\noutputs x, y\n"


def tlsf(entry: str, definitions: str = "") -> str:
    return (f"INFO {{ SEMANTICS: Mealy TARGET: Mealy }} GLOBAL {{ DEFINITIONS {{ {definitions} }} }}"
            f" MAIN {{ INPUTS {{ a; b }} OUTPUTS {{ x }} GUARANTEE {{ {entry} }} }}")


def json_problem(traces: int) -> str:
    listed = ", ".join(['"a & !b.x#!a.!x"'] * traces)
    return ('{"input_atomic_propositions": ["a", "b"], "output_atomic_propositions": ["x"],'
            f' "traces": [{listed}]}}')


def log(rows: int) -> str:
    header = "time,a,b," + ",".join(f"r[{i}]" for i in range(8)) + ",x,y\n"
    return header + "".join(f"{row}," + ",".join(f"{row * 2654435761 % 4096:012b}") + "\n"
                            for row in range(rows))


GROWING: dict[str, Callable[[int], str]] = {
    "conjuncts.hints": lambda n: SIGNALS + "guarantee a" + " & G(a -> F x)" * n,
    "guarantees.hints": lambda n: SIGNALS + "guarantee G(a -> F x)\n" * n,
    "steps.hints": lambda n: SIGNALS + "example {} {}" + "\n # {a, !b} {x, !y}" * n,
    "conjuncts.tlsf": lambda n: tlsf("a" + " && G (a -> F x)" * n),
    "traces.json": json_problem,
    "rows.csv": log,
}

REFUSED: dict[str, str] = {
    "brackets.hints": SIGNALS + "guarantee " + "(" * 10**6 + "a" + ")" * 10**6,
    "next.hints": SIGNALS + "guarantee " + "X" * 10**6 + "a",
    "bound.hints": SIGNALS + "guarantee F[0:10000000000] a",
    "array.hints": "inputs p[150000], q[150000]",
    "repetition.hints": SIGNALS + "example ({a} {x} * 100000) * 100000",
    "quantifier.hints": SIGNALS + "guarantee forall i, j in 0..99999: X[i % 999] a U r[j % 8]",
    "examples.hints": SIGNALS + "example forall i in 0..999999999: {a} {x}",
    "recursion.tlsf": tlsf("f(0)", "f(i) = f(i + 1);"),
    "doubling.tlsf": tlsf("f(60, a)", "f(i, p) = i == 0 : p otherwise : f(i - 1, X p) U f(i - 1, F p);"),
    "ranges.tlsf": tlsf("&&[0 <= i < 99999] &&[0 <= j < 99999] a"),
    "brackets.json": "[" * 10**6,
}


def measure(program: str, path: Path, expected: int) -> tuple[float, int]:
    """Milliseconds and megabytes."""
    problem = path.with_name("signals.hints")
    problem.write_text(SIGNALS)
    source = [problem, "--hints", path] if path.suffix == ".csv" else [path]
    # A small parent in between: a child's peak memory starts at that of the process it forks from.
    command = ["/usr/bin/time", "-f", "%M", program, "convert", *source, "--format", "part"]
    runs = []
    for _ in range(3):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        done = subprocess.run(command, capture_output=True, text=True, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_STACK, (2**20, 2**20)))
        seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
        if done.returncode != expected:
            sys.exit(f"{path.name}: exit {done.returncode}\n{done.stderr}")
        runs.append((1000 * seconds, int(done.stderr.split()[-1]) // 1024))
    return min(runs)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        print(f"{'read':20}{'100,000':>18}{'1,000,000':>18}")
        for name, make in GROWING.items():
            print(f"{name:20}", end="")
            for size in (10**5, 10**6):
                Path(folder, name).write_text(make(size))
                print("%7.0f ms %4d MB" % measure(sys.argv[1], Path(folder, name), 0), end="")
            print(flush=True)
        print("refused")
        for name, text in REFUSED.items():
            Path(folder, name).write_text(text)
            print(f"{name:20}" + "%7.0f ms %4d MB" % measure(sys.argv[1], Path(folder, name), 2))


if __name__ == "__main__":
    main()
