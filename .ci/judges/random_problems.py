"""Compares hintsynth with ltlsynt on random problems with hints.

usage: random_problems.py HINTSYNTH [--seed S] [--count N] [--jobs J]

The hints are encoded in LTL for ltlsynt's verdict, and Spot model-checks each controller and each
circuit. `hintsynth check` must agree with Spot about ltlsynt's controller for the bare
specification. Problem number n depends on n alone, so `--seed n --count 1` repeats it.
"""
import argparse
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, replace
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import spot

from spot_checks import circuit_as_machine, satisfies, shape_fault

# LTL cannot count modulo 2, so loops of two steps refer to an extra signal.
CLOCK = "even & G(even <-> X !even)"


@dataclass
class Hint:
    avoid: bool
    steps: list[tuple[str, str]]
    loop: list[tuple[str, str]]

    def statement(self) -> str:
        steps = [f"{{{given}}} {{{answer}}}" for given, answer in self.steps + self.loop]
        if self.loop:
            steps[len(self.steps)] = "loop " + steps[len(self.steps)]
        return ("avoid " if self.avoid else "example ") + " # ".join(steps)

    def sketch(self) -> str:
        """An example as a partial machine, in dot."""
        steps = self.steps + self.loop
        targets = [*range(1, len(steps)), len(self.steps)]
        return "digraph { " + " ".join(f'{at} -> {targets[at]} [label="{given} / {answer}"]'
                                       for at, (given, answer) in enumerate(steps)) + " }"

    def formula(self) -> str:
        rest = "true"
        if self.loop:
            first = "even" if len(self.steps) % 2 == 0 else "!even"
            phases = [first, f"!{first}"] if len(self.loop) == 2 else ["true"]
            given = " | ".join(f"({p} & ({i}))" for p, (i, _) in zip(phases, self.loop))
            both = " | ".join(f"({p} & ({i}) & ({o}))" for p, (i, o) in zip(phases, self.loop))
            rest = f"G({both})" if self.avoid else f"({both}) W !({given})"
        for given, answer in reversed(self.steps):
            rest = f"({given}) {'&' if self.avoid else '->'} (({answer}) & X({rest}))"
        return f"!({rest})" if self.avoid else rest


@dataclass
class Problem:
    inputs: list[str]
    outputs: list[str]
    moore: bool
    assumptions: list[str]
    guarantees: list[str]
    hints: list[Hint]

    def text(self) -> str:
        return "\n".join([
            "inputs " + ", ".join(self.inputs), "outputs " + ", ".join(self.outputs),
            "semantics " + ("moore" if self.moore else "mealy"),
            *(f"assume {formula}" for formula in self.assumptions),
            *(f"guarantee {formula}" for formula in self.guarantees),
            *(hint.statement() for hint in self.hints), ""])

    def specification(self) -> str:
        return f"({conjunction(self.assumptions)}) -> ({conjunction(self.guarantees)})"

    def formula(self) -> str:
        return conjunction([self.specification(), *(hint.formula() for hint in self.hints)])


def conjunction(parts: list[str]) -> str:
    return " & ".join(f"({part})" for part in parts) or "true"


def random_formula(dice: random.Random, names: list[str], size: int) -> str:
    if size <= 1:
        return dice.choice(["", "!"]) + dice.choice(names)
    if size == 2 or dice.random() < 0.4:
        operator = dice.choice(["!", "X", "X", "F", "G", "G F", "F G", "F[0:2]", "G[1:2]"])
        return f"{operator}({random_formula(dice, names, size - 1)})"
    left = dice.randint(1, size - 2)
    operator = dice.choice("& | | -> -> <-> xor U W R M".split())
    return (f"({random_formula(dice, names, left)} {operator} "
            f"{random_formula(dice, names, size - 1 - left)})")


def random_guarantee(dice: random.Random, inputs: list[str], outputs: list[str]) -> str:
    """Mostly reactions, as a wholly random formula is seldom realizable."""
    if dice.random() < 0.3:
        return random_formula(dice, inputs + outputs + outputs, dice.randint(2, 8))
    cause = random_formula(dice, inputs + inputs + outputs, dice.randint(1, 3))
    effect = random_formula(dice, outputs, dice.randint(1, 3))
    return f"G({cause} -> {dice.choice(['', 'X', 'F', 'F', 'F[0:2]'])}({effect}))"


def random_side(dice: random.Random, names: list[str], fullness: float) -> str:
    literals = [dice.choice(["", "!"]) + name for name in names if dice.random() < fullness]
    return (" | " if fullness < 1 and dice.random() < 0.2 else " & ").join(literals) or "true"


def random_hint(dice: random.Random, inputs: list[str], outputs: list[str]) -> Hint:
    given, answered = dice.choice([1, 1, 0.6]), dice.choice([1, 0.5, 0.5])
    looped = dice.choice([0, 0, 0, 1, 2])
    steps = [(random_side(dice, inputs, given), random_side(dice, outputs, answered))
             for _ in range(looped + dice.randint(0 if looped else 1, 3))]
    return Hint(dice.random() < 0.3, steps[looped:], steps[:looped])


def random_problem(dice: random.Random) -> Problem:
    inputs, outputs = list("abc"[:dice.randint(1, 3)]), list("xyz"[:dice.randint(1, 3)])
    assumed = inputs + (outputs if dice.random() < 0.3 else [])
    return Problem(
        inputs, outputs, dice.random() < 0.3,
        [dice.choice(["", "G", "G F"]) + f"({random_formula(dice, assumed, dice.randint(1, 4))})"
         for _ in range(dice.choice([0, 0, 1, 1, 2]))],
        [random_guarantee(dice, inputs, outputs) for _ in range(dice.randint(1, 3))],
        [random_hint(dice, inputs, outputs) for _ in range(dice.choice([0, 1, 1, 2, 2, 3, 4]))])


def run(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=30)


def ltlsynt(problem: Problem, formula: str, *flags: str) -> subprocess.CompletedProcess[str]:
    # With its obligation synthesis, ltlsynt 2.16 gives some wrong verdicts.
    return run(Path(sys.executable).with_name("ltlsynt"), "-f", formula, *flags, "--hide-status",
               "--ins=" + ",".join(problem.inputs), "--obligation-synthesis=no",
               "--semantics=" + ("Moore" if problem.moore else "Mealy"))


def present(problem: Problem, form: str, folder: Path) -> list[object]:
    """Writes the problem's files, with a part of it as a graph if `form` says so."""
    source, graph = folder / "problem.hints", folder / "graph"
    flags: list[object] = []
    if form == "sketch" and problem.hints and not problem.hints[0].avoid:
        graph.write_text(problem.hints[0].sketch())
        problem, flags = replace(problem, hints=problem.hints[1:]), ["--sketch", graph]
    elif form == "forbid" and not problem.assumptions:
        automaton = spot.translate(f"!({problem.guarantees[0]})", "deterministic")
        if automaton.is_deterministic():  # Otherwise UNKNOWN is allowed.
            graph.write_text(automaton.to_str("hoa"))
            problem, flags = replace(problem, guarantees=problem.guarantees[1:]), ["--forbid", graph]
    source.write_text(problem.text())
    return [source, *flags]


def wanted_exit(machine: spot.twa_graph, problem: Problem, formula: str) -> int:
    """Of `check`. ltlsynt 2.16 can leave an output out of controllable-AP, which must be refused."""
    mentioned = {str(name) for name in machine.ap()}
    if mentioned & set(problem.outputs) - set(spot.get_synthesis_output_aps(machine)):
        return 2
    return 0 if satisfies(machine, formula) else 1


def compare(program: str, problem: Problem, strategy: str, form: str, folder: Path) -> tuple[str, str]:
    """The verdict, and what is wrong."""
    source, saved = present(problem, form, folder), folder / "machine.hoa"
    command = [program, *source, "--hide-status", "--timeout=10", f"--strategy={strategy}"]
    ours = run(*command, "-H")
    if ours.returncode == 4:  # Realizable, though only by making an assumption fail.
        ours.returncode = 0
    if ours.returncode not in (0, 1):
        return ("unknown", "") if ours.returncode == 3 else ("error", f"exit {ours.returncode}: {ours.stderr}")
    verdict = ["realizable", "unrealizable"][ours.returncode]
    if run(*command, "--realizability").returncode not in (ours.returncode, 3):
        return verdict, "--realizability gives another verdict"
    clocked = f"({CLOCK}) -> ({problem.formula()})"
    if ours.returncode == 0:
        circuit = run(*command, "--aiger").stdout
        for machine in (spot.automaton(ours.stdout), circuit_as_machine(circuit)):
            if fault := shape_fault(machine, problem.inputs, problem.outputs, problem.moore):
                return verdict, fault
            if not satisfies(machine, clocked):
                return verdict, "Spot refutes the controller or its circuit"
    reference = ltlsynt(problem, f"{CLOCK} & {problem.formula()}", "--realizability")
    if "Too many acceptance sets" in reference.stderr:
        return "unjudged", ""
    if reference.returncode != ours.returncode:
        return verdict, f"ltlsynt exits with {reference.returncode} {reference.stderr}"
    if not problem.moore and (theirs := ltlsynt(problem, problem.specification())).returncode == 0:
        saved.write_text(theirs.stdout)
        checked = run(program, "check", *source, saved)
        if checked.returncode != wanted_exit(spot.automaton(theirs.stdout), problem, clocked):
            return verdict, f"check and Spot disagree: {checked.stdout}{checked.stderr}{theirs.stdout}"
    return verdict, ""


def try_problem(program: str, number: int) -> str:
    dice = random.Random(number)
    problem, strategy = random_problem(dice), dice.choice(["natural", "natural", "paper"])
    form = dice.choice(["text", "text", "sketch", "forbid"])
    with tempfile.TemporaryDirectory() as folder:
        try:
            verdict, fault = compare(program, problem, strategy, form, Path(folder))
        except subprocess.TimeoutExpired as late:
            verdict, fault = "unjudged", "" if "ltlsynt" in late.cmd[0] else "hintsynth hangs"
    if fault or verdict == "unknown":
        print(f"problem {number} ({strategy}, {form}): {verdict}. {fault}\n{problem.text()}", flush=True)
    return "wrong" if fault else verdict


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("hintsynth")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    with Pool(args.jobs) as pool:
        numbers = range(args.seed, args.seed + args.count)
        tally = Counter(pool.imap_unordered(partial(try_problem, args.hintsynth), numbers))
    print(", ".join(f"{tally[kind]} {kind}"
                    for kind in ("realizable", "unrealizable", "unknown", "unjudged", "wrong")))
    return 1 if tally["wrong"] or tally["unknown"] + tally["unjudged"] > args.count // 100 else 0


if __name__ == "__main__":
    sys.exit(main())
