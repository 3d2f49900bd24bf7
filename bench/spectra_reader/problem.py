"""Spectra's constraints, patterns and counters as the statements of a .hints file."""
import itertools
import re
import textwrap

from . import logic
from .expressions import Evaluator, Scope, Value, combined
from .logic import Node
from .syntax import Constraint, Expression, Refusal, Specification, Template


def always(node: Node) -> Node:
    return Node("G", (node,))


def is_response(states: list[str], parts: list[tuple[str, Node]], trigger: str, response: str) -> bool:
    """Whether a pattern over a variable `state` is the usual automaton of G(trigger -> F response)."""
    def allowed(tense: str, now: dict[str, str], later: dict[str, str]) -> bool:
        return all(logic.holds(node, now, later) for own, node in parts if own == tense)

    def is_automaton(calm: str, waiting: str) -> bool:
        for state, later, asked, answered in itertools.product(states, states, "01", "01"):
            now = {"state": state, trigger: asked, response: answered}
            wanted = calm if answered == "1" or (state == calm and asked == "0") else waiting
            if (allowed("G", now, {"state": later}) != (later == wanted)
                    or any(allowed(tense, now, {}) != (state == calm) for tense in ("initially", "GF"))):
                return False
        return True

    tenses = [tense for tense, _ in parts]
    try:
        return (len(states) == 2 and tenses.count("GF") == 1 and "always" not in tenses
                and (is_automaton(states[0], states[1]) or is_automaton(states[1], states[0])))
    except KeyError:  # It reads something else too.
        return False


class Translator:
    def __init__(self, specification: Specification) -> None:
        self.source = specification
        self.evaluator = Evaluator(specification)
        self.statements: list[tuple[str, str, Node]] = []
        for name, clauses in specification.counters.items():
            self.counter(name, clauses)
        for constraint in specification.constraints:
            domains = [self.evaluator.domain(kind, {}) for kind in constraint.parameters.values()]
            for choice in itertools.product(*domains):
                self.constraint(constraint, dict(zip(constraint.parameters, choice, strict=True)))
        for keyword, name, limit in self.evaluator.limits:
            owner = "assume" if keyword == "inputs" else "guarantee"
            self.add(owner, name, "initially", limit)
            self.add(owner, name, "G", logic.following(limit))

    def add(self, owner: str, label: str, tense: str, node: Node) -> None:
        if tense == "always" and self.is_state_invariant(owner, node):
            self.add(owner, label, "initially", node)
            node = logic.following(node)
        if tense == "initially":
            # Spectra decides from the first step alone, against the system whatever `next` may be.
            node = logic.without_future(node, "|" if owner == "assume" else "&")
        if node != logic.TRUE:
            whole = node if tense == "initially" else always(Node("F", (node,)) if tense == "GF" else node)
            self.statements.append((owner, label, whole))

    def owners(self, node: Node) -> set[str]:
        """Who sets what `node` reads. Spectra keeps the past in variables of the system."""
        keywords = {re.split(r"[\[:]", form)[0]: keyword for keyword, form in self.evaluator.declarations}
        return {"internal" if part.op in ("prev", "once", "since") else keywords[part.name.split("[")[0]]
                for part in node.walk() if part.op in ("signal", "variable", "prev", "once", "since")}

    def is_state_invariant(self, owner: str, node: Node) -> bool:
        """Spectra checks those a step sooner than `G`, which is about a pair of steps."""
        return not node.looks_ahead and (owner == "guarantee" or self.owners(node) <= {"inputs"})

    def constraint(self, constraint: Constraint, scope: Scope) -> None:
        owner, label, body = constraint.owner, constraint.label, constraint.body
        template = self.source.templates.get(body.name) if body.op in ("call", "name") else None
        if template and template.body is None:
            self.pattern(owner, label, body, template, [self.evaluator.value(each, scope) for each in body.operands])
            return
        self.add(owner, label, constraint.tense, self.evaluator.formula(body, scope))

    def pattern(self, owner: str, label: str, call: Expression, pattern: Template, arguments: list[Value]) -> None:
        """The system keeps a pattern's variables, and only its justice falls to the owner."""
        if len(arguments) != len(pattern.parameters):
            raise Refusal(f"{call.place}: '{call.name}' takes {len(pattern.parameters)} arguments")
        scope = dict(zip(pattern.parameters, arguments, strict=True))
        if roles := self.as_response(pattern):
            trigger, response = (self.evaluator.formula(Expression("name", call.place, name=name), scope)
                                 for name in roles)
            self.add(owner, label, "G", logic.connective("->", trigger, Node("F", (response,))))
            return
        stem = label or f"{call.name}_{len(self.statements)}"
        for name, kind in pattern.variables.items():
            scope[name] = self.evaluator.declare("internal", f"{stem}_{name}", kind)
        for part in pattern.constraints:
            self.add(owner if part.tense == "GF" else "guarantee", label or stem, part.tense,
                     self.evaluator.formula(part.body, scope))

    def as_response(self, pattern: Template) -> tuple[str, str] | None:
        """The parameters that are trigger and response, if that is what the pattern says."""
        if len(pattern.parameters) != 2 or len(pattern.variables) != 1 or "state" in pattern.parameters:
            return None
        [(name, kind)] = pattern.variables.items()
        kind = self.evaluator.resolved(kind)
        if kind.dimensions or kind.bounds:
            return None
        scope: Scope = {parameter: Node("signal", name=parameter) for parameter in pattern.parameters}
        scope[name] = Node("variable" if kind.values else "signal", name="state", values=kind.values)
        try:
            parts = [(part.tense, self.evaluator.formula(part.body, scope)) for part in pattern.constraints]
        except Refusal:  # Its parameters are not Boolean.
            return None
        for trigger, response in itertools.permutations(pattern.parameters):
            if is_response(list(kind.values or "01"), parts, trigger, response):
                return trigger, response
        return None

    def counter(self, name: str, clauses: list[Constraint]) -> None:
        now = self.evaluator.globals[name]
        values = self.evaluator.domain(self.source.variables[name][1], {})
        methods = {clause.tense: clause.body.name for clause in clauses}

        def equal(left: Value, right: Value) -> Value:
            return combined("=", [left, right])

        def becomes(value: Value) -> Value:
            return equal(combined("next", [now]), value)

        def moves(op: str, end: Node, other_end: Node, method: str) -> Value:
            at_end = {"keep": becomes(end), "modulo": becomes(other_end)}.get(method, logic.FALSE)
            return combined("|", [becomes(combined(op, [now, logic.number(1)])),
                                  combined("&", [equal(now, end), at_end])])

        effects = {"inc": moves("+", values[-1], values[0], methods.get("overflow", "")),
                   "dec": moves("-", values[0], values[-1], methods.get("underflow", "")),
                   "reset": becomes(values[0])}
        rules = []
        for clause in clauses:
            if clause.tense == "initially":
                self.add("guarantee", name, "initially", self.evaluator.formula(clause.body, {}))
            elif clause.tense in effects:
                rules.append((self.evaluator.formula(clause.body, {}), effects[clause.tense]))
        rules.append((logic.negation(logic.junction("|", (cause for cause, _ in rules))), becomes(now)))
        for cause, effect in rules:
            assert isinstance(effect, Node)
            self.add("guarantee", name, "G", logic.connective("->", cause, effect))

    def text(self) -> str:
        lines = [f"// {self.source.name or 'A specification'}, from Spectra."]
        if self.source.weights:
            lines.append(f"// Its {self.source.weights} weights are left out: they do not bear on realizability.")
        lines += ["semantics strict", ""]
        lines += [f"{keyword} {form}" for keyword, form in self.evaluator.declarations] + [""]
        used = {part.name for _, _, node in self.statements for part in node.walk() if part.op == "named"}
        lines += [f"define {node.name} = {logic.text(node.operands[0])}"
                  for node in self.evaluator.definitions.values() if node.name in used] + [""]
        lines += [f"{owner} {label + ': ' if label else ''}{logic.text(node)}"
                  for owner, label, node in self.statements]
        return re.sub(r"\n\n+", "\n\n", "\n".join(map(wrapped, lines)) + "\n")


def wrapped(line: str) -> str:
    """Breaks only before an operator, so that no name starts a line as a keyword would."""
    glued = re.sub(r" (?!(&|\||->|<->) )", "\0", line)
    return textwrap.fill(glued, 120, subsequent_indent="    ", break_long_words=False,
                         break_on_hyphens=False).replace("\0", " ")
