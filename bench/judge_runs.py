#!/usr/bin/env python3
"""Try an AIGER circuit on long random runs, where it is too large for Spot's model check.

usage: bench/judge_runs.py PROBLEM.ltl CIRCUIT.aag [--steps 2000]

Blind inputs soon break an assumption, after which any circuit is right. So the formula is followed
step by step, and inputs that would settle it are drawn again. Whenever the latches repeat, the run
closes into a loop, on which the whole formula is evaluated. It can refute a circuit, not prove it.
Needs Spot's ltlfilt to read the formula. Exits with 1 if the circuit is wrong.
"""
import argparse
import random
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

Letter = frozenset[str]
FALSE, TRUE = 0, 1
TRIES = 40
LONGEST_RUN = 200


class Formulas:
    """Formulas in negation normal form, as numbers. Operands come before their parents."""

    def __init__(self) -> None:
        self.nodes: list[tuple[str, tuple[int, ...]]] = [("f", ()), ("t", ())]
        self.numbers: dict[tuple[str, tuple[int, ...]], int] = {}

    def make(self, op: str, operands: tuple[int, ...] = ()) -> int:
        if (op, operands) not in self.numbers:
            self.numbers[op, operands] = len(self.nodes)
            self.nodes.append((op, operands))
        return self.numbers[op, operands]

    def join(self, op: str, operands: Iterable[int]) -> int:
        neutral = TRUE if op == "&" else FALSE
        parts: set[int] = set()
        for operand in operands:
            if operand == 1 - neutral:
                return operand
            parts.update(self.nodes[operand][1] if self.nodes[operand][0] == op else [operand])
        parts.discard(neutral)
        return self.make(op, tuple(sorted(parts))) if len(parts) > 1 else min(parts, default=neutral)

    def read(self, tokens: Iterator[str]) -> int:
        """From LBT's prefix syntax. The operator of a literal is its name, after '+' or '-'."""
        token = next(tokens)
        if token in ("f", "t"):
            return int(token == "t")
        if token == "!":
            return self.make("-" + next(tokens).strip('"'))
        if token in ("&", "|"):
            return self.join(token, [self.read(tokens), self.read(tokens)])
        if token in ("F", "G"):
            return self.make("U" if token == "F" else "V", (int(token == "F"), self.read(tokens)))
        if token in ("X", "U", "V"):
            return self.make(token, tuple(self.read(tokens) for _ in range(1 if token == "X" else 2)))
        return self.make("+" + token.strip('"'))

    def after(self, formula: int, letter: Letter, known: dict[int, int]) -> int:
        """What remains of `formula` after one step."""
        op, operands = self.nodes[formula]
        if formula <= TRUE or op == "X":
            return operands[0] if operands else formula
        if not operands:
            return int((op[1:] in letter) == (op[0] == "+"))
        if formula not in known:
            if op in ("&", "|"):
                known[formula] = self.join(op, (self.after(part, letter, known) for part in operands))
            else:
                left, right = (self.after(part, letter, known) for part in operands)
                outer, inner = "|&" if op == "U" else "&|"
                known[formula] = self.join(outer, [right, self.join(inner, [left, formula])])
        return known[formula]

    def holds(self, formula: int, word: list[Letter], loop_start: int) -> bool:
        """On the word that repeats from `loop_start`. A value has one bit for each step."""
        everywhere = (1 << len(word)) - 1

        def following(value: int) -> int:
            return value >> 1 | (value >> loop_start & 1) << (len(word) - 1)

        values = [0, everywhere]
        for op, operands in self.nodes[2:formula + 1]:
            parts = [values[part] for part in operands]
            value = everywhere if op in ("&", "V") else 0
            if op in ("&", "|"):
                for part in parts:
                    value = value & part if op == "&" else value | part
            elif op == "X":
                value = following(parts[0])
            elif op in ("U", "V"):
                before = -1
                while value != before:
                    before, later = value, following(value)
                    value = parts[1] | parts[0] & later if op == "U" else parts[1] & (parts[0] | later)
            else:
                value = sum(1 << at for at, on in enumerate(word) if (op[1:] in on) == (op[0] == "+"))
            values.append(value)
        return bool(values[formula] & 1)


class Circuit:
    def __init__(self, text: str) -> None:
        lines = text[text.index("aag "):].splitlines()
        self.size, *counts = map(int, lines[0].split()[1:6])
        rest = iter(lines[1:])
        self.inputs, self.latches, self.outputs, self.gates = (
            [[int(word) for word in next(rest).split()] for _ in range(count)] for count in counts)
        names = dict(line.split(" ", 1) for line in rest if " " in line)
        self.input_names = [names[f"i{at}"] for at in range(len(self.inputs))]
        self.output_names = [names[f"o{at}"] for at in range(len(self.outputs))]

    def step(self, state: tuple[int, ...], inputs: list[int]) -> tuple[Letter, tuple[int, ...]]:
        wires = [0, 1] * (self.size + 1)
        for row, value in zip(self.inputs + self.latches, [*inputs, *state], strict=True):
            wires[row[0]:row[0] + 2] = value, 1 - value
        for gate, left, right in self.gates:
            if wires[left] and wires[right]:
                wires[gate:gate + 2] = 1, 0
        values = inputs + [wires[row[0]] for row in self.outputs]
        named = zip(self.input_names + self.output_names, values, strict=True)
        return frozenset(name for name, on in named if on), tuple(wires[row[1]] for row in self.latches)


def judge(problem: Path, text: str, steps: int) -> tuple[bool, str]:
    """Whether no run refutes the circuit, and a line about the runs."""
    command = ["ltlfilt", "--nnf", "--unabbreviate=eiMW^", "--lbt", "-F", str(problem)]
    tokens = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    sys.setrecursionlimit(1000 + 4 * len(tokens))
    formulas, circuit, chance = Formulas(), Circuit(text), random.Random(1)
    whole = formulas.read(iter(tokens))
    taken = unsettled = loops = 0
    while taken < steps:
        rest, state, inputs = whole, (0,) * len(circuit.latches), [0] * len(circuit.inputs)
        word: list[Letter] = []
        seen: dict[tuple[int, ...], int] = {}
        while rest != TRUE and len(word) < LONGEST_RUN or not word:
            seen[state] = len(word)
            for attempt in range(1, TRIES + 1):  # Each attempt changes fewer inputs.
                drawn = [value ^ (chance.randrange(2 * attempt) == 0) for value in inputs]
                letter, successor = circuit.step(state, drawn)
                remains = formulas.after(rest, letter, {})
                if remains != TRUE:
                    break
            rest, state, inputs = remains, successor, drawn
            word.append(letter)
            taken, unsettled, loops = taken + 1, unsettled + (rest != TRUE), loops + (state in seen)
            if rest == FALSE or state in seen and not formulas.holds(whole, word, seen[state]):
                return False, f"WRONG after {len(word)} steps"
    return True, f"not refuted in {taken} steps ({unsettled} with the formula open) and {loops} loops"


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("problem", type=Path)
    parser.add_argument("circuit", type=Path)
    parser.add_argument("--steps", type=int, default=2000)
    options = parser.parse_args()
    passed, line = judge(options.problem, options.circuit.read_text(), options.steps)
    print(line)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
