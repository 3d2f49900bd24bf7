"""Compares both solvers with Spot on random problems with time, memory and preferences.

usage: random_timed.py HINTSYNTH [--seed S] [--count N] [--jobs J] [--shrink]

The verdicts of `--solver forward`, `symbolic` and `auto` must equal ltlsynt's on the output of
`convert --format ltl`. Spot model-checks each controller against timed_model.py's reading of the
problem. Where that is pure safety, an explicit game gives the verdict too, and the outputs that the
preferences leave. Problem number n depends on n alone, so `--seed n --count 1` repeats it.
"""
import argparse
import os
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import spot
from spot_checks import shape_fault
from timed_model import (
    RELATIONS,
    VALUES,
    Formula,
    Hint,
    Machine,
    Problem,
    SafetyGame,
    Skeleton,
    bits,
    has_future,
    parts,
)

SOLVERS = ("forward", "symbolic", "auto")


class Generator:
    def __init__(self, number: int) -> None:
        self.dice = random.Random(number)

    def test(self, names: list[str]) -> Formula:
        """About this step alone."""
        name = self.dice.choice(names)
        if name not in VALUES:
            return self.dice.choice([("signal", name), ("!", ("signal", name))])
        first, second = (("value" if name == "m" else "number", each) for each in self.dice.sample(VALUES[name], 2))
        return self.dice.choice([("=", ("signal", name), first), ("=", ("signal", name), first),
                                 ("!=", ("signal", name), first), ("in", ("signal", name), first, second)])

    def comparison(self, names: list[str]) -> Formula:
        dice = self.dice
        relation, name = dice.choice(list(RELATIONS)), dice.choice(names)
        now = ("signal", name)
        numbers = [("signal", each) for each in names if each in VALUES and each != "m"]
        if name not in VALUES:
            count = ("count", self.test(names), self.test(names))
            return dice.choice([(">=", count, ("number", dice.randint(1, 3))),
                                (relation, count, dice.choice([("number", dice.randint(1, 2)), *numbers]))])
        if name == "m" or dice.random() < 0.4:
            return dice.choice([("changed", now), (relation, now, ("prev", now))])
        addend = dice.choice([("number", 1), ("int", self.test(names)), *numbers])
        return (relation, now, (dice.choice("+-"), ("prev", dice.choice(numbers)), addend))

    def past(self, names: list[str], size: int) -> Formula:
        dice = self.dice
        if size <= 1:
            return self.test(names)
        op = dice.choice(["prev", "rose", "fell", "changed", "once", "held", "held", "since", "compare", "compare",
                          "!", "&", "|", "xor"])
        if op == "compare":
            return self.comparison(names)
        if op in ("since", "&", "|", "xor"):
            return (op, self.past(names, size // 2), self.past(names, size - size // 2))
        return (op, self.past(names, size - 1), *([dice.randint(2, 4)] if op == "held" else []))

    def future(self, names: list[str], safety: bool) -> Formula:
        dice = self.dice
        goal, stay = self.past(names, dice.choice([1, 1, 1, 2])), self.test(names)
        first = dice.choice([0, 0, 1, 2])
        last = first + dice.randint(1, 3)
        safe = [goal, goal, ("X", goal), ("X[]", goal, last), ("F[]", goal, first, last), ("G[]", goal, first, last),
                ("U[]", stay, goal, first, last), ("W", stay, goal)]
        return dice.choice(safe if safety else [*safe, ("F", goal), ("F", goal), ("F", goal), ("U", stay, goal)])

    def requirement(self, causes: list[str], effects: list[str], safety: bool) -> Formula:
        dice = self.dice
        cause, kind = self.past(causes, dice.randint(1, 3)), dice.random()
        if kind < 0.1:
            return ("G", ("<->", self.test(effects), cause))
        if kind < 0.2:
            return ("G", ("!", ("held", self.test(effects), dice.randint(2, 4))))
        if kind < 0.35 and not safety:
            return ("G", ("F", self.past(effects, dice.randint(1, 2))))
        if kind < 0.45:
            cause = (dice.choice(["G[]", "F[]"]), cause, 0, dice.randint(1, 2))
            return ("G", ("->", cause, ("X[]", self.test(effects), dice.randint(1, 3))))
        reaction = ("->", cause, self.future(effects, safety))
        return reaction if kind < 0.5 else ("G", reaction)

    def problem(self) -> Problem:
        dice = self.dice
        inputs = dice.choice([["a"], ["a", "b"], ["a", "b"], ["a", "m"], ["k"]])
        outputs = dice.choice([["x"], ["x", "y"], ["x", "y"], ["x", "n"]])
        made = Problem(inputs, outputs, dice.random() < 0.25)
        safety = dice.random() < 0.4
        made.guarantees = [self.requirement(inputs * 2 + outputs, outputs, safety) for _ in range(dice.randint(1, 3))]
        for _ in range(dice.randint(1, 3) if safety else dice.choice([0, 0, 1])):
            # A Moore controller cannot see this step's inputs, so neither do its preferences.
            cause = ("prev", self.past(inputs, 1)) if made.moore else self.past(inputs, dice.randint(1, 2))
            wish = self.past(outputs, dice.randint(1, 2))
            made.preferences.append(("->", cause, wish) if dice.random() < 0.5 or wish[0] == "&" else wish)
        if not safety:
            made.assumptions = [self.requirement(inputs + outputs, inputs, False)
                                for _ in range(dice.choice([0, 1, 1, 2]))]
            made.hints = [Hint(dice.random() < 0.3, [(self.test(inputs), self.test(outputs), dice.choice([1, 1, 3]))
                                                     for _ in range(dice.randint(1, 3))])
                          for _ in range(dice.choice([0, 0, 1, 2]))]
        named = [part for part in parts(made.guarantees[0]) if part[0] in ("held", "since", "count", "F[]")]
        made.definitions = dict.fromkeys(named[:1], "named")
        return made


def run(*command: object, given: str = "", seconds: int = 30) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in command], input=given, capture_output=True, text=True,
                          timeout=seconds, check=False)


def spot_verdict(program: str, problem: Problem, algorithm: str) -> int | None:
    """ltlsynt's exit code, if it answers soon. The hints become guarantees that no assumption excuses."""
    whole = replace(problem, assumptions=[], guarantees=[problem.formula()], hints=[], preferences=[])
    formula = run(program, "convert", "-", "--format=ltl", given=(whole if problem.hints else problem).text()).stdout
    try:
        # With its obligation synthesis, and under Moore semantics with its bypass, ltlsynt 2.16 gives wrong verdicts.
        answer = run(Path(sys.executable).with_name("ltlsynt"), "-F-", "--realizability", "--obligation-synthesis=no",
                     "--bypass=no", f"--algo={algorithm}",
                     "--ins=" + ",".join(bit for name in problem.inputs for bit in bits(name)),
                     "--semantics=" + ("Moore" if problem.moore else "Mealy"), given=formula, seconds=3)
    except subprocess.TimeoutExpired:
        return None
    return answer.returncode if "REALIZABLE" in answer.stdout else None


def controller_fault(problem: Problem, hoa: str, game: SafetyGame | None) -> str:
    automaton = spot.automaton(hoa)
    inputs, outputs = ([bit for name in side for bit in bits(name)] for side in (problem.inputs, problem.outputs))
    if fault := shape_fault(automaton, inputs, outputs, problem.moore):
        return fault
    machine = Machine(problem, automaton)
    if not machine.satisfies(problem.formula()):
        return "Spot refutes the controller"
    ignored = game.ignored_preference(machine) if game else ""
    return ignored and f"a preference is not followed: {ignored}"


def judge(program: str, problem: Problem) -> tuple[str, list[str]]:
    """What is wrong, and what to count."""
    skeleton = Skeleton(problem.formula())
    safety = not problem.assumptions and not problem.hints and skeleton.ltl.is_syntactic_safety()
    game = SafetyGame(problem, skeleton) if safety else None
    verdicts = {"the explicit game": int(game.start not in game.winning)} if game else {}
    counted, checked = ["pure safety"] if game else [], set()
    for solver in SOLVERS:
        try:
            ours = run(program, "-", f"--solver={solver}", "-H", "--hide-status", "--timeout=10", given=problem.text())
        except subprocess.TimeoutExpired:
            return f"{solver}: it hangs", []
        if ours.returncode == 4 and problem.assumptions:  # Realizable, by making an assumption fail.
            ours.returncode = 0
        if ours.returncode not in (0, 1, 3) or "internal error" in ours.stderr:
            return f"{solver}: exit {ours.returncode}: {ours.stderr}", []
        if ours.returncode == 3:
            counted.append(f"unknown to {solver}")
            continue
        verdicts[solver] = ours.returncode
        if ours.returncode == 0 and ours.stdout not in checked:
            checked.add(ours.stdout)
            if fault := controller_fault(problem, ours.stdout, game):
                return f"{solver}: {fault}", []
    reference = spot_verdict(program, problem, "lar")
    # Its default algorithm is wrong on problem 3780, so a verdict that differs needs a second one.
    if reference is not None and reference not in verdicts.values():
        second = spot_verdict(program, problem, "sd")
        if second in verdicts.values():
            counted.append("on which ltlsynt contradicts itself")
            reference = second
    if reference is None:
        counted.append("unknown to ltlsynt")
    else:
        verdicts["ltlsynt"] = reference
    if len(set(verdicts.values())) > 1:
        return f"the exit codes differ: {verdicts}", []
    return "", counted + [["realizable", "unrealizable"][code] for code in set(verdicts.values())]


def smaller_formulas(formula: Formula) -> Iterator[Formula]:
    is_comparison = formula[0] in RELATIONS or formula[0] == "in" or formula[1:] in [(("signal", name),) for name in VALUES]
    for at, operand in enumerate(formula):
        if isinstance(operand, tuple) and not is_comparison:
            yield operand
            yield from ((*formula[:at], smaller, *formula[at + 1:]) for smaller in smaller_formulas(operand))


def smaller_problems(problem: Problem) -> Iterator[Problem]:
    for name in ("hints", "assumptions", "preferences", "guarantees"):
        items = getattr(problem, name)
        for at, item in enumerate(items):
            for rest in [[], *([each] for each in ([] if name == "hints" else smaller_formulas(item)))]:
                if name != "preferences" or not rest or not (rest[0][0] == "&" or has_future(rest[0])):
                    yield replace(problem, definitions={}, **{name: items[:at] + rest + items[at + 1:]})


def try_problem(program: str, shrink: bool, number: int) -> list[str]:
    problem = Generator(number).problem()
    fault, counted = judge(program, problem)
    while fault and shrink:
        attempts = ((each, judge(program, each)[0]) for each in smaller_problems(problem))
        found = next((pair for pair in attempts if pair[1][:20] == fault[:20]), None)
        if not found:
            break
        problem, fault = found
    if fault or "unknown to auto" in counted:
        print(f"problem {number}: {fault or 'unknown'}\n{problem.text()}", flush=True)
    return ["wrong"] if fault else counted


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("hintsynth")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--shrink", action="store_true", help="make each failing problem as small as it can be")
    args = parser.parse_args()
    with Pool(args.jobs) as pool:
        results = pool.imap_unordered(partial(try_problem, args.hintsynth, args.shrink),
                                      range(args.seed, args.seed + args.count))
        tally = Counter(kind for counted in results for kind in counted)
    print(", ".join(f"{tally[kind]} {kind}" for kind in (
        "realizable", "unrealizable", "pure safety", *(f"unknown to {each}" for each in (*SOLVERS, "ltlsynt")),
        "on which ltlsynt contradicts itself", "wrong")))
    undecided = max(tally[f"unknown to {each}"] for each in (*SOLVERS, "ltlsynt"))
    return 1 if tally["wrong"] or tally["unknown to auto"] > args.count // 100 or undecided > args.count // 10 else 0


if __name__ == "__main__":
    sys.exit(main())
