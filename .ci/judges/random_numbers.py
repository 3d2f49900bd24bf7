"""Compares random problems on numbers and settings with the same problems written out value by value.

usage: random_numbers.py HINTSYNTH [--seed S] [--count N] [--jobs J]

A written-out problem has named values in place of numbers, and one is made for each valid choice of
the settings. The game on counting functions must solve them all just if the problem has a
controller. Its C is then run, with overflow trapped, against this file's reading of the formulas.
Half of the problems declare wide ranges and keep to the narrow ones by other means, so that the
engine does not hold their numbers in bits. Problem number n depends on n alone.
"""
import argparse
import itertools
import operator
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from functools import partial
from multiprocessing import Pool
from pathlib import Path
from typing import Any

Node = tuple[Any, ...]
Values = dict[str, int]

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
ARITHMETIC: dict[str, Callable[..., int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv, "%": operator.mod,
    "min": min, "max": max, "abs": abs}
HIGHEST_COUNT = 9  # Above all that a count is compared with.
STEPS = 40


class Problem:
    def __init__(self, number: int) -> None:
        dice = self.dice = random.Random(number)
        self.inputs, self.outputs = dice.choice([["a"], ["a"], ["a", "b"], []]), dice.choice([["y"], []])
        self.settings = dice.choice([[], ["s"], ["s"], ["s", "t"]])
        self.ranges: dict[str, range] = {}
        for name in self.inputs + self.outputs + self.settings:
            least = dice.choice([0, 1, 1] if name in self.settings else [-2, -1, 0, 0, 1])
            self.ranges[name] = range(least, least + dice.randint(2, 3 if name in self.settings else 4))
        self.top = dice.choice([0, 0, 0, 100, 1000, 2**31 - 1])  # Of the declared ranges, unless it is 0.
        self.moore = dice.random() < 0.15
        self.valid: Node = ("true",)
        if len(self.settings) == 2 and dice.random() < 0.5:
            self.valid = ("<=", ("name", "s"), ("+", ("name", "t"), ("number", dice.randint(1, 2))))
        self.guarantees = [self.requirement() for _ in range(dice.randint(1, 3))]
        self.preferences = [self.effect() for _ in range(0 if self.moore else dice.choice([0, 1, 2]))]
        self.assumed: Node = ("true",)
        if self.inputs and dice.random() < 0.2:
            self.assumed = ("<=", ("abs", ("-", ("name", "a"), ("prev", ("name", "a")))), ("number", 1))

    def term(self, size: int) -> Node:
        dice = self.dice
        if size <= 1:
            signals = [("name", name) for name in self.inputs]
            return dice.choice([*signals, *signals, *(("prev", ("name", name)) for name in self.inputs + self.outputs),
                                *(("name", name) for name in self.settings), ("number", dice.randint(-1, 3))])
        op = dice.choice([*ARITHMETIC, "+", "-", "sampled"])
        if op == "sampled" and self.inputs:
            sample = (op, ("name", "a"), ("flag", dice.choice("px")))
            return dice.choice([sample, ("prev", sample)])
        if op in "*/%":
            return (op, self.term(size - 1), ("number", dice.randint(2, 3)))
        if op in ("abs", "sampled"):
            return ("abs", self.term(size - 1))
        return (op, self.term(size - 1), self.term(1))

    def bound(self) -> Node:
        offset: Node = ("number", self.dice.choice([0, 1]))
        return (self.dice.choice("+-"), ("name", self.dice.choice(self.settings)), offset) if self.settings else offset

    def cause(self, size: int) -> Node:
        dice = self.dice
        if size <= 1:
            compared = ("-", ("+", ("number", 2), self.term(dice.randint(1, 2))), ("number", 2))  # `1 + p` is "or".
            return dice.choice([("flag", "p"), ("!", ("flag", "p")), ("prev", ("flag", "x")),
                                *[(dice.choice(list(RELATIONS)), compared, ("*", self.term(1), ("number", 1)))] * 3])
        op = dice.choice(["prev", "held", "held", "count", "&", "|", "since", "!"])
        if op == "count":
            return (dice.choice(list(RELATIONS)), ("count", ("flag", dice.choice("px")), self.cause(1)), self.term(1))
        if op in ("&", "|", "since"):
            return (op, self.cause(1), self.cause(size - 1))
        return (op, self.cause(size - 1), *([self.bound()] if op == "held" else []))

    def effect(self) -> Node:
        dice = self.dice
        if self.outputs and dice.random() < 0.7:
            y: Node = ("*", ("name", "y"), ("number", 1))  # `y = 9` is refused where y cannot be 9.
            side = dice.choice([y, y, y, ("abs", y), ("*", y, ("number", 2)), ("-", y, self.term(1))])
            return (dice.choice([*RELATIONS, "=", "<=", ">="]), side, self.term(dice.randint(1, 2)))
        return dice.choice([("flag", "x"), ("!", ("flag", "x"))])

    def requirement(self) -> Node:
        dice, goal = self.dice, self.effect()
        first = ("number", dice.choice([0, 0, 1]))
        last = ("+", self.bound(), first)
        delay = ("name", "s") if self.settings and not self.top else first
        then = dice.choice([goal, goal, goal, ("X", goal, delay), ("F", goal, first, last), ("F", goal, first, last),
                            ("G", goal, first, last), ("G", goal, first, last), ("eventually", goal)])
        return ("|", ("!", self.cause(dice.randint(1, 3))), then)

    def choices(self) -> list[Values]:
        every = itertools.product(*(self.ranges[name] for name in self.settings))
        return [dict(zip(self.settings, values, strict=True)) for values in every]

    def text(self, node: Node) -> str:
        op, *rest = node
        parts = [self.text(part) if isinstance(part, tuple) else str(part) for part in rest]
        if op == "name" and self.top and rest[0] in self.inputs:
            return f"min({parts[0]}, {self.ranges[rest[0]][-1]})"
        return spelt(op, parts)

    def source(self) -> str:
        def declared(name: str) -> str:
            top = min(self.top, 1000) if name in self.settings else self.top
            return f"{name}: {self.ranges[name][0]}..{top or self.ranges[name][-1]}"
        lines = ["inputs " + ", ".join(["p", *map(declared, self.inputs)]),
                 "outputs " + ", ".join(["x", *map(declared, self.outputs)]), "semantics moore" * self.moore]
        for name in self.settings:
            lines += [f"setting {declared(name)} = {self.ranges[name][0]}",
                      f"assume {name} <= {self.ranges[name][-1]}" * bool(self.top)]
        lines += [f"guarantee G(y <= {self.ranges['y'][-1]})" for _ in self.outputs]
        lines += [f"assume G {self.text(node)}" for node in (self.valid, self.assumed) if node != ("true",)]
        lines += [f"guarantee G {self.text(node)}" for node in self.guarantees]
        return "\n".join(lines + [f"prefer {self.text(node)}" for node in self.preferences]) + "\n"


def spelt(op: str, parts: list[str]) -> str:
    if op in ("name", "flag", "number", "true"):
        return (parts or [op])[0]
    if op in "XFG":
        return f"({op}[{':'.join(parts[1:])}] {parts[0]})"
    if op in (*RELATIONS, *"+-*/%&|", "since"):
        return f"({parts[0]} {op} {parts[1]})"
    return f"{'F' if op == 'eventually' else op}({', '.join(parts)})"


class WrittenOut:
    """A problem for one choice of its settings, with no number in it but the bounds."""

    def __init__(self, problem: Problem, settings: Values) -> None:
        self.problem, self.settings = problem, settings

    def cases(self, node: Node) -> dict[int, str]:
        """For each value of a term, the formula that says it has that value."""
        op, *rest = node
        if op == "number" or (op == "name" and rest[0] in self.settings):
            return {rest[0] if op == "number" else self.settings[rest[0]]: "true"}
        if op == "name":
            return {value: f"{rest[0]} = v{value + 9}" for value in self.problem.ranges[rest[0]]}
        if op == "count":
            count = f"count({self.text(rest[0])}, {self.text(rest[1])})"
            return {value: f"{count} {'>=' if value == HIGHEST_COUNT else '='} {value}"
                    for value in range(HIGHEST_COUNT + 1)}
        found: dict[int, list[str]] = {}
        if op == "prev":
            found = {value: [f"prev({then})"] for value, then in self.cases(rest[0]).items()}
            found.setdefault(first_value(self.problem, rest[0]), []).append("!prev(true)")
        elif op == "sampled":
            taken = f"({self.text(rest[1])} | !prev(true))"
            found = {value: [f"!{taken} since ({taken} & {now})"] for value, now in self.cases(rest[0]).items()}
        else:
            for pairs in itertools.product(*(self.cases(part).items() for part in rest)):
                value = ARITHMETIC[op](*(value for value, _ in pairs))
                found.setdefault(value, []).append(" & ".join(f"({guard})" for _, guard in pairs))
        return {value: " | ".join(f"({way})" for way in ways) for value, ways in found.items()}

    def text(self, node: Node) -> str:
        op, *rest = node
        if op in RELATIONS:
            pairs = itertools.product(self.cases(rest[0]).items(), self.cases(rest[1]).items())
            ways = [f"({left}) & ({right})" for (one, left), (other, right) in pairs if RELATIONS[op](one, other)]
            return f"({' | '.join(ways) or 'false'})"
        if op in ("X", "F", "G", "held"):
            bounds = [next(iter(self.cases(part))) for part in rest[1:]]
            if bounds[-1] < (1 if op == "held" else bounds[0]):
                return "false" if op == "F" else "true"
            return spelt(op, [self.text(rest[0]), *map(str, bounds)])
        return spelt(op, [self.text(part) if isinstance(part, tuple) else part for part in rest])

    def source(self) -> str:
        def declared(name: str) -> str:
            return f"{name}: {{{', '.join(f'v{value + 9}' for value in self.problem.ranges[name])}}}"
        own = self.problem
        return "\n".join(["inputs " + ", ".join(["p", *map(declared, own.inputs)]),
                          "outputs " + ", ".join(["x", *map(declared, own.outputs)]), "semantics moore" * own.moore,
                          f"assume G {self.text(own.assumed)}",
                          *(f"guarantee G {self.text(node)}" for node in own.guarantees)])


def first_value(problem: Problem, node: Node) -> int:
    return problem.ranges[node[1]][0] if node[0] == "name" else 0


def value(problem: Problem, run: list[Values], node: Node, now: int) -> int:
    """Of a term or a formula. What lies past the end of the run holds."""
    op, *rest = node

    def at(step: int, part: int = 0) -> int:
        return value(problem, run, rest[part], step)

    if now >= len(run) or op in ("true", "eventually"):
        return True
    if op in ("name", "flag", "number"):
        return int(rest[0] if op == "number" else run[now][rest[0]])
    if op == "prev":
        return at(now - 1) if now else first_value(problem, rest[0])
    if op in ("sampled", "since", "count"):
        last = next((step for step in range(now, -1, -1) if at(step, 1)), -1)
        after = [bool(at(step)) for step in range(last + 1, now + 1)]
        return at(max(last, 0)) if op == "sampled" else sum(after) if op == "count" else last >= 0 and all(after)
    if op == "held":
        return at(now, 1) <= now + 1 and all(at(now - back) for back in range(at(now, 1)))
    if op in "XFG":
        return (any if op == "F" else all)(at(now + ahead) for ahead in range(at(now, 1), at(now, -1) + 1))
    logic: dict[str, Callable[..., int]] = {"!": operator.not_, "&": min, "|": max}
    return (logic | RELATIONS | ARITHMETIC)[op](*(at(now, part) for part in range(len(rest))))


def fault_in_c(problem: Problem, folder: Path) -> str:
    """Each choice of the settings gets a run; one that is not valid must be refused."""
    dice, names = problem.dice, ["p", *problem.inputs]
    lines, runs = ['#include <stdio.h>\n#include "c.h"\nint main(void) { c_state s; c_inputs in; c_outputs out;'], []
    for settings in problem.choices():
        is_valid = value(problem, [settings], problem.valid, 0)
        given = ", ".join(map(str, settings.values()))
        lines.append(f"if (c_configure(&s, (c_settings){{{given}}}) != {int(is_valid)}) return 1;" if settings
                     else "c_init(&s);")
        run: list[Values] = []
        while is_valid and len(run) < STEPS:
            inputs = {name: dice.choice(problem.ranges.get(name, range(2))) for name in names}
            run.append(settings | (run[-1] if run and dice.random() < 0.4 else inputs))
            if not value(problem, run, problem.assumed, len(run) - 1):
                run.pop()
                continue
            for name in names:  # A number past the narrow range counts as its end.
                is_top = name != "p" and run[-1][name] == problem.ranges[name][-1]
                lines.append(f"in.{name} = {run[-1][name] + is_top * dice.choice([0, 1, 90])};")
            shown = ", ".join(f"(long)out.{name}" for name in ["x", *problem.outputs])
            lines.append(f'out = c_step(&s, in); printf("%ld{" %ld" * len(problem.outputs)}\\n", {shown});')
        runs.append(run)
    strict = ["-Wall", "-Wextra", "-Wconversion", "-Werror", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]
    built = call(["cc", "-xc", "-", "-I", folder, "-o", folder / "c", *strict], "\n".join(lines) + "return 0; }")
    if built.returncode or (played := call([folder / "c"], "")).returncode:
        return "the C does not build or run\n" + built.stderr[:2000]
    rows = iter(played.stdout.splitlines())
    for run in runs:
        for step in run:
            step.update(zip(["x", *problem.outputs], map(int, next(rows).split()), strict=True))
        for node, now in itertools.product(problem.guarantees, range(len(run))):
            if not value(problem, run, node, now) or any(run[now][y] not in problem.ranges[y] for y in problem.outputs):
                return f"the C breaks {problem.text(node)} at step {now} of {run[:now + 6]}"
    return ""


def call(command: list[Any], given: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in command], input=given, capture_output=True, text=True, check=False)


def judge(program: str, number: int) -> tuple[str, str]:
    """The outcome, and a description if it is a fault."""
    problem, expected = Problem(number), 0
    for settings in problem.choices():
        if expected == 0 and value(problem, [settings], problem.valid, 0):
            expected = call([program, "-", "-q", "--realizability", "--solver=forward", "--timeout=10"],
                            WrittenOut(problem, settings).source()).returncode
    with tempfile.TemporaryDirectory() as name:
        answer = call([program, "-", "-q", "--timeout=10", "--name=c", "-o", Path(name, "c.h")], problem.source())
        fault = f"exit {answer.returncode}, where the written-out problem gives {expected}\n{answer.stderr}"
        if expected == 3 and answer.returncode < 2:
            return "too large to write out", ""
        if answer.returncode == expected < 2:
            fault = "" if expected else fault_in_c(problem, Path(name))
    if fault:
        return "fault", f"problem {number}: {fault}\n{problem.source()}"
    return "unrealizable" if expected else "realizable", ""


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("program")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    outcomes: Counter[str] = Counter()
    with Pool(args.jobs) as pool:
        for outcome, fault in pool.imap(partial(judge, args.program), range(args.seed, args.seed + args.count), 4):
            outcomes[outcome] += 1
            print(fault, end="", flush=True)
    print(dict(outcomes))
    return 1 if outcomes["fault"] else 0


if __name__ == "__main__":
    sys.exit(main())
