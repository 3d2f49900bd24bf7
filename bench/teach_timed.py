"""Measures how well timed machines are learned.

usage: teach_timed.py PROGRAM FOLDER [--logs | --ablation] [--match TEXT]

FOLDER has NAME.hints, with signals and guarantees, and NAME.target.c, the wanted machine. The script
plays a user: it tests the generated C on random runs, cuts a wrong run down, and adds it as an
example, until it finds no fault. With --logs there is one example, an hour of random use. With
--ablation, PROGRAM is bench_ablation, and each of its variants is taught.

A target has `State` and `Outputs step(State *, Inputs)`. Its constants `T_...` are durations,
`L_...` are levels, and `REST_x` is the usual value of input x. The tester aims at them. An input
whose first value is `none` is an event, and lasts one step.
"""
import argparse
import ctypes
import random
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

Inputs = tuple[int, ...]
Run = list[tuple[Inputs, int]]

MOST_EXAMPLES = 40
TESTS = 3000
GLUE = """
static State wanted;
static c_state tried;
void restart(void) { wanted = (State){0}; c_init(&tried); }
/* The steps for which both agree, up to `steps`. */
long agree(const Inputs *in, long steps) {
  for (long done = 0; done < steps; done++) {
    Outputs want = step(&wanted, *in);
    c_outputs got = c_step(&tried, (c_inputs){%(inputs)s});
    if (%(differ)s) return done;
  }
  return steps;
}
/* Runs the target alone for as long as its outputs stay as they are in the first step. */
long steady(const Inputs *in, long steps, Outputs *out) {
  *out = step(&wanted, *in);
  for (long done = 1; done < steps; done++) {
    State ahead = wanted;
    Outputs next = step(&ahead, *in);
    if (memcmp(&next, out, sizeof next)) return done;
    wanted = ahead;
  }
  return steps;
}
"""


@dataclass
class Signal:
    name: str
    names: list[str]
    count: int

    def says(self, value: int) -> str:
        if self.names or self.count > 2:
            return f"{self.name} = {self.names[value] if self.names else value}"
        return self.name if value else f"!{self.name}"


def signals_in(text: str, side: str) -> list[Signal]:
    line = next(line for line in text.splitlines() if line.startswith(side))[len(side):]
    found = []
    for name, listed, top in re.findall(r"(\w+)(?:: *(?:\{([^}]*)\}|0\.\.(\d+)))?", line):
        names = listed.replace(",", " ").split()
        found.append(Signal(name, names, len(names) or int(top or 1) + 1))
    return found


class Bench:
    """One target, and the latest controller beside it."""

    def __init__(self, command: list[str], path: Path, scratch: Path) -> None:
        self.command, self.scratch = command, scratch
        self.text, self.target = path.read_text(), path.with_suffix(".target.c").read_text()
        self.inputs, self.outputs = signals_in(self.text, "inputs"), signals_in(self.text, "outputs")
        constants = {name: int(value) for name, value in re.findall(r"(\w+) = (\d+)[, ]", self.target)}
        self.durations = [value for name, value in constants.items() if name.startswith("T_")] or [20]
        self.levels = [value for name, value in constants.items() if name.startswith("L_")]
        self.rest = tuple(constants.get(f"REST_{signal.name}", 0) for signal in self.inputs)
        self.dice = random.Random(path.stem)
        self.slowest = 0.0
        self.builds = 0

    def learn(self) -> bool:
        (self.scratch / "c.hints").write_text(self.text)
        started = time.perf_counter()
        made = subprocess.run([*self.command, "c.hints", "-qo", "c.h"], cwd=self.scratch, capture_output=True, check=False)
        self.slowest = max(self.slowest, time.perf_counter() - started)
        if made.returncode != 0:
            return False
        source = '#include <string.h>\n#include "c.h"\n'
        for kind, signals in (("Inputs", self.inputs), ("Outputs", self.outputs)):
            source += f"typedef struct {{ int {', '.join(signal.name for signal in signals)}; }} {kind};\n"
            for signal in signals:
                source += "".join(f"enum {{ {signal.name}_{name} = {at} }};\n" for at, name in enumerate(signal.names))
        source += self.target + GLUE % {
            "inputs": ", ".join(f"in->{signal.name}" for signal in self.inputs),
            "differ": " || ".join(f"want.{signal.name} != (int)got.{signal.name}" for signal in self.outputs)}
        self.builds += 1  # A library is loaded only once under one name.
        library = self.scratch / f"{self.builds}.so"
        subprocess.run(["cc", "-O1", "-shared", "-fPIC", "-xc", "-", "-o", library], input=source, text=True,
                       cwd=self.scratch, check=True)
        self.both = ctypes.CDLL(str(library))
        return True

    def calm(self, inputs: Inputs) -> Inputs:
        return tuple(0 if signal.names[:1] == ["none"] else value for signal, value in zip(self.inputs, inputs))

    def stretches(self, run: Run) -> Run:
        parts: Run = []
        for inputs, steps in run:
            parts += [(inputs, steps)] if inputs == self.calm(inputs) else [(inputs, 1), (self.calm(inputs), steps - 1)]
        return [(inputs, steps) for inputs, steps in parts if steps > 0]

    def draw(self, changes: int, aims: bool = True) -> Run:
        dice = self.dice
        run = [(self.rest, dice.randint(2, 12))]
        for _ in range(changes):
            values = list(self.calm(run[-1][0]))
            for at in dice.sample(range(len(values)), min(len(values), dice.choice([1, 1, 1, 2]))):
                signal = self.inputs[at]
                values[at] = (values[at] + dice.randrange(1, signal.count)) % signal.count
                if not signal.names and signal.count > 2 and dice.random() < 0.7:
                    values[at] = dice.choice(self.levels) + (dice.randint(-1, 1) if aims else dice.randint(-5, 5))
            known = dice.choice(self.durations)
            waits = [dice.randint(1, 12), dice.randint(1, known), known + dice.randint(1, 2 * known)]
            if aims:
                waits += [max(1, known + dice.randint(-1, 1)), max(1, known - run[-1][1] + dice.randint(-1, 1))]
            run.append((tuple(values), dice.choice(waits)))
        return run

    def fault_in(self, run: Run) -> Run:
        """`run` up to the first step at which the two differ; empty if there is none."""
        self.both.restart()
        for at, (inputs, steps) in enumerate(run):
            done = 0
            for given, length in self.stretches([(inputs, steps)]):
                agreed = self.both.agree((ctypes.c_int * len(given))(*given), ctypes.c_long(length))
                if agreed < length:
                    return [*run[:at], (inputs, done + agreed + 1)]
                done += length
        return []

    def shrunk(self, run: Run) -> Run:
        for at in range(1, len(run)):
            before, (inputs, steps) = run[at - 1], run[at]
            for shorter in ([*run[:at], *run[at + 1:]], [*run[:at - 1], (before[0], before[1] + steps), *run[at + 1:]],
                            [*run[:at], (inputs, min(steps, 5)), *run[at + 1:]]):
                if shorter != run and (fault := self.fault_in(shorter)):
                    return self.shrunk(fault)
        return run

    def add_example(self, run: Run, until_rest: bool) -> None:
        """With `until_rest`, the example goes on until the outputs stay, or have changed eight times."""
        self.both.restart()
        outputs = (ctypes.c_int * len(self.outputs))()
        said = []

        def play(inputs: Inputs, steps: int) -> int:
            done: int = self.both.steady((ctypes.c_int * len(inputs))(*inputs), ctypes.c_long(steps), outputs)
            halves = (zip(self.inputs, inputs), zip(self.outputs, outputs))
            said.append(" ".join("{" + ", ".join(signal.says(value) for signal, value in half) + "}" for half in halves))
            return done

        for inputs, steps in self.stretches(run):
            while steps > 0:
                done = play(inputs, steps)
                said[-1] += f" * {done}"
                steps -= done
        longest = 2 * max(self.durations) + 2
        for _ in range(8 if until_rest else 0):
            done = play(self.calm(run[-1][0]), longest)
            said[-1] += f" * {4 if done == longest else done}"
            if done == longest:
                break
        self.text += "\nexample " + "\n  # ".join(said)

    def faults(self) -> list[Run]:
        return [fault for test in range(TESTS) if (fault := self.fault_in(self.draw(1 + test * 16 // TESTS)))]


def teach(command: list[str], path: Path) -> tuple[int, bool, float]:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(command, path, Path(scratch))
        for examples in range(MOST_EXAMPLES + 1):
            if not bench.learn():
                break
            faults = bench.faults()
            if not faults:
                return examples, True, bench.slowest
            bench.add_example(min(map(bench.shrunk, faults[:8]), key=len), until_rest=True)
        return MOST_EXAMPLES, False, bench.slowest


def watch(command: list[str], path: Path) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(command, path, Path(scratch))
        [(count, unit)] = re.findall(r"^tick (\d+)(m?s)", bench.text, re.MULTILINE)
        left = 3_600_000 // (int(count) * (1 if unit == "ms" else 1000))
        log = []
        for inputs, steps in bench.draw(100_000, aims=False):
            if left > 0:
                log.append((inputs, min(steps, left)))
                left -= steps
        bench.learn()
        bench.add_example(log, until_rest=False)
        outcome = f"{100 - 100 * len(bench.faults()) / TESTS:.0f}% of runs right" if bench.learn() else "no controller"
        return f"{path.stem:16} {len(log):6} changes  {bench.slowest:5.2f} s  {outcome}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--logs", action="store_true")
    parser.add_argument("--ablation", action="store_true")
    parser.add_argument("--match", default="")
    args = parser.parse_args()
    program = str(args.program.resolve())
    paths = sorted(path for path in args.folder.glob("*.hints") if args.match in path.stem)
    commands = {"all": [program, "--timeout=20"]}
    if args.ablation:
        commands = {name: [program, name] for name in subprocess.check_output([program], text=True).split()}
    with ProcessPoolExecutor() as pool:
        for name, command in commands.items():
            if args.logs:
                print("\n".join(pool.map(partial(watch, command), paths)))
                continue
            results = list(pool.map(partial(teach, command), paths))
            for path, (examples, reached, slowest) in zip([] if args.ablation else paths, results):
                print(f"{path.stem:16} {examples:3} examples  {slowest:5.2f} s  {'' if reached else 'not reached'}")
            print(f"{name:16} {sum(own[0] for own in results):3} examples, {sum(own[1] for own in results)} of {len(paths)} reached")
            sys.stdout.flush()


if __name__ == "__main__":
    main()
