"""Problems with time and memory, and what they mean, written without the library.

A formula is a tuple: an operator, then its operands and numbers. Python keeps the past, and Spot
gets the future operators over one proposition for each part that has none.
"""
import itertools
import operator
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import buddy
import spot

Formula = tuple[Any, ...]
Letter = dict[str, int]
Memory = tuple[int, ...]
State = tuple[int, Memory]

VALUES = {"m": ["low", "mid", "high"], "n": ["0", "1", "2"], "k": ["0", "1", "2"]}
RELATIONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt,
             ">=": operator.ge}
INFIX = {"&", "|", "->", "<->", "xor", "U", "W", "R", "since", "+", "-", *RELATIONS}
FUTURE = {"X", "F", "G", "U", "W", "R", "X[]", "F[]", "G[]", "U[]"}
REMEMBERING = {"prev", "rose", "fell", "changed", "once", "since", "held", "count"}
HIGHEST_COUNT = 8  # Above every number that a count is compared with.


def parts(formula: Formula) -> Iterator[Formula]:
    """Operands first."""
    for operand in formula[1:]:
        if isinstance(operand, tuple):
            yield from parts(operand)
    yield formula


def text(formula: Formula, names: dict[Formula, str]) -> str:
    """As .hints has it, with `names` in the place of some parts."""
    if formula in names:
        return names[formula]
    op, *rest = (text(each, names) if isinstance(each, tuple) else str(each) for each in formula)
    if op in ("signal", "number", "value"):
        return rest[0]
    if op in INFIX:
        return f"({rest[0]} {op} {rest[1]})"
    if op == "in":
        return f"({rest[0]} in {{{', '.join(rest[1:])}}})"
    if op == "U[]":
        return f"({rest[0]} U[{rest[2]}:{rest[3]}] {rest[1]})"
    if op.endswith("[]"):
        return f"{op[0]}[{':'.join(rest[1:])}]({rest[0]})"
    return f"{op}({', '.join(rest)})"


def without_bounded_until(formula: Formula) -> Formula:
    formula = tuple(without_bounded_until(each) if isinstance(each, tuple) else each for each in formula)
    if formula[0] != "U[]":
        return formula
    _, stay, goal, first, last = formula
    rest: Formula = goal
    for step in reversed(range(last)):
        rest = ("&", stay, ("X", rest))
        rest = ("|", goal, rest) if step >= first else rest
    return rest


def conjunction(formulas: list[Formula]) -> Formula:
    return ("&", formulas[0], conjunction(formulas[1:])) if formulas else ("number", 1)


def has_future(formula: Formula) -> bool:
    return any(part[0] in FUTURE for part in parts(formula))


def bits(name: str) -> list[str]:
    return [f"{name}.0", f"{name}.1"] if name in VALUES else [name]


def letters(names: list[str]) -> list[Letter]:
    return [dict(zip(names, values, strict=True))
            for values in itertools.product(*(range(len(VALUES.get(name, "01"))) for name in names))]


@dataclass
class Hint:
    avoid: bool
    steps: list[tuple[Formula, Formula, int]]

    def formula(self) -> Formula:
        rest: Formula = ("number", 1)
        for given, answer, times in reversed(self.steps):
            for _ in range(times):
                rest = ("&" if self.avoid else "->", given, ("&", answer, ("X", rest)))
        return ("!", rest) if self.avoid else rest


@dataclass
class Problem:
    inputs: list[str]
    outputs: list[str]
    moore: bool
    assumptions: list[Formula] = field(default_factory=list)
    guarantees: list[Formula] = field(default_factory=list)
    preferences: list[Formula] = field(default_factory=list)
    hints: list[Hint] = field(default_factory=list)
    definitions: dict[Formula, str] = field(default_factory=dict)

    def text(self) -> str:
        def declared(names: list[str]) -> str:
            return ", ".join(f"{name}: {{{', '.join(VALUES[name])}}}" if name in VALUES else name for name in names)

        lines = ["tick 5ms", f"inputs {declared(self.inputs)}", f"outputs {declared(self.outputs)}",
                 f"semantics {'moore' if self.moore else 'mealy'}"]
        lines += [f"define {name} = {text(body, {})}" for body, name in self.definitions.items()]
        for keyword, formulas in (("assume", self.assumptions), ("guarantee", self.guarantees),
                                  ("prefer", self.preferences)):
            lines += [f"{keyword} {text(formula, self.definitions)}" for formula in formulas]
        for hint in self.hints:
            steps = (f"{{{text(given, {})}}} {{{text(answer, {})}}} * {5 * times}ms"
                     for given, answer, times in hint.steps)
            lines.append(("avoid " if hint.avoid else "example ") + " # ".join(steps))
        return "\n".join([*lines, ""])

    def formula(self) -> Formula:
        specification = ("->", conjunction(self.assumptions), conjunction(self.guarantees))
        return conjunction([specification, *(hint.formula() for hint in self.hints)])


class Past:
    """Evaluates formulas that have no future operator, step by step."""

    def __init__(self, formulas: list[Formula]) -> None:
        self.formulas = formulas
        self.parts = list(dict.fromkeys(part for formula in formulas for part in parts(formula)))
        number = {part: at for at, part in enumerate(self.parts)}
        self.operands = [[number[each] for each in part[1:] if isinstance(each, tuple)] for part in self.parts]
        self.roots = [number[formula] for formula in formulas]
        self.start: Memory = (0,) * len(self.parts)

    def step(self, memory: Memory, letter: Letter) -> tuple[tuple[bool, ...], Memory]:
        values: list[int] = []
        kept = []
        for part, operands, was in zip(self.parts, self.operands, memory, strict=True):
            given = [values[at] for at in operands]
            value, keep = self.remembered(part, given, was) if part[0] in REMEMBERING else \
                (self.momentary(part, given, letter), 0)
            values.append(int(value))
            kept.append(int(keep))
        return tuple(bool(values[at]) for at in self.roots), tuple(kept)

    @staticmethod
    def momentary(part: Formula, given: list[int], letter: Letter) -> int:
        op = part[0]
        if op in ("signal", "number", "value"):
            return letter[part[1]] if op == "signal" else VALUES["m"].index(part[1]) if op == "value" else int(part[1])
        first, last = given[0], given[-1]
        if op in RELATIONS:
            return int(RELATIONS[op](first, last))
        results: dict[str, int] = {"!": not first, "&": first and last, "|": first or last, "->": not first or last,
                                   "<->": first == last, "xor": first != last, "+": first + last, "-": first - last,
                                   "in": first in given[1:], "int": first}
        return results[op]

    @staticmethod
    def remembered(part: Formula, given: list[int], was: int) -> tuple[int, int]:
        op, first, last = part[0], given[0], given[-1]
        if op == "held":
            length = min(was + 1, part[2]) if first else 0
            return length == part[2], length
        if op in ("once", "since", "count"):
            value = {"once": first or was, "since": last or (first and was),
                     "count": 0 if last else min(was + first, HIGHEST_COUNT)}[op]
            return value, value
        return {"prev": was, "rose": first > was, "fell": first < was, "changed": first != was}[op], first


class Skeleton:
    """A formula's future operators, over propositions for the rest."""

    def __init__(self, formula: Formula) -> None:
        def collect(part: Formula) -> None:
            if not has_future(part):
                self.names.setdefault(part, f"p{len(self.names)}")
            for operand in part[1:] if has_future(part) else ():
                if isinstance(operand, tuple):
                    collect(operand)

        formula = without_bounded_until(formula)
        self.names: dict[Formula, str] = {}
        collect(formula)
        self.ltl = spot.formula(text(formula, self.names))
        self.graph = spot.make_twa_graph()  # Keeps the propositions registered.
        self.variables = [buddy.bdd_ithvar(self.graph.register_ap(name)) for name in self.names.values()]

    def cube(self, truths: tuple[bool, ...]) -> Any:
        result = buddy.bddtrue
        for variable, truth in zip(self.variables, truths, strict=False):
            result &= variable if truth else -variable
        return result


class Machine:
    """A controller in HOA, as a table from each state and code of the inputs to a letter and a state."""

    def __init__(self, problem: Problem, automaton: Any) -> None:
        self.start: int = automaton.get_init_state_number()
        variables = {bit: buddy.bdd_ithvar(automaton.register_ap(bit))
                     for name in problem.inputs + problem.outputs for bit in bits(name)}
        read = [bit for name in problem.inputs for bit in bits(name)]
        self.moves: list[list[tuple[Letter, int]]] = [[] for _ in range(automaton.num_states())]
        for code in itertools.product((False, True), repeat=len(read)):
            given = buddy.bddtrue
            for bit, on in zip(read, code, strict=True):
                given &= variables[bit] if on else -variables[bit]
            for edge in automaton.edges():
                if (taken := edge.cond & given) != buddy.bddfalse:
                    letter = {name: min(2, sum(1 << at for at, bit in enumerate(bits(name))
                                               if taken & variables[bit] != buddy.bddfalse))
                              for name in problem.inputs + problem.outputs}
                    self.moves[edge.src].append((letter, edge.dst))

    def satisfies(self, formula: Formula) -> bool:
        skeleton = Skeleton(formula)
        past, runs = Past(list(skeleton.names)), skeleton.graph
        states = [(self.start, past.start)]
        numbers = {states[0]: runs.new_state()}
        for state, memory in states:
            for letter, target in self.moves[state]:
                truths, later = past.step(memory, letter)
                if (target, later) not in numbers:
                    numbers[target, later] = runs.new_state()
                    states.append((target, later))
                runs.new_edge(numbers[state, memory], numbers[target, later], skeleton.cube(truths))
        return not runs.intersects(spot.translate(spot.formula.Not(skeleton.ltl), "low"))


class SafetyGame:
    """The explicit game of guarantees that are pure safety, with the truth of each preference on each move."""

    def __init__(self, problem: Problem, skeleton: Skeleton) -> None:
        self.problem = problem
        self.inputs, self.outputs = letters(problem.inputs), letters(problem.outputs)
        monitor = spot.translate(skeleton.ltl, "monitor", "deterministic")
        past = Past([*skeleton.names, *problem.preferences])
        self.start: State = (monitor.get_init_state_number(), past.start)
        # For each state, input and output: the next state, or None if a guarantee breaks.
        self.moves: dict[State, list[list[tuple[State | None, tuple[bool, ...]]]]] = {}
        targets: dict[tuple[int, tuple[bool, ...]], int | None] = {}
        pending = [self.start]
        while pending:
            if (state := pending.pop()) in self.moves:
                continue
            self.moves[state] = [[] for _ in self.inputs]
            for (at, given), answer in itertools.product(enumerate(self.inputs), self.outputs):
                truths, memory = past.step(state[1], given | answer)
                if (key := (state[0], truths)) not in targets:
                    cube = skeleton.cube(truths)
                    targets[key] = next((edge.dst for edge in monitor.out(state[0])
                                         if edge.cond & cube != buddy.bddfalse), None)
                later = None if (target := targets[key]) is None else (target, memory)
                self.moves[state][at].append((later, truths[len(skeleton.names):]))
                pending += [later] if later else []
        self.winning = set(self.moves)
        while lost := {state for state in self.winning
                       if not all(self.safe(state, at) for at in range(len(self.inputs)))}:
            self.winning -= lost

    def safe(self, state: State, given: int) -> list[int]:
        rows = self.moves[state] if self.problem.moore else [self.moves[state][given]]
        return [at for at in range(len(self.outputs)) if all(row[at][0] in self.winning for row in rows)]

    def ignored_preference(self, machine: Machine) -> str:
        """A run at whose end the machine does not do what is preferred, or nothing."""
        runs: dict[tuple[int, State], list[Letter]] = {(machine.start, self.start): []}
        pending = list(runs)
        for own, state in pending:
            for letter, target in machine.moves[own]:
                given = self.inputs.index({name: letter[name] for name in self.problem.inputs})
                chosen = self.outputs.index({name: letter[name] for name in self.problem.outputs})
                best, moves = self.safe(state, given), self.moves[state][given]
                for rank in range(len(self.problem.preferences)):
                    best = [at for at in best if moves[at][1][rank]] or best
                if (later := moves[chosen][0]) is None or chosen not in best:
                    return f"{[*runs[own, state], letter]} should end in one of {[self.outputs[at] for at in best]}"
                if (target, later) not in runs:
                    runs[target, later] = [*runs[own, state], letter]
                    pending.append((target, later))
        return ""
