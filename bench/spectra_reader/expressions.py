"""The meaning of Spectra's expressions, with arrays, quantifiers and predicates expanded."""
import itertools
import math
import re
from dataclasses import dataclass
from functools import reduce

from . import logic
from .logic import Node, Untranslatable
from .syntax import Expression, Refusal, Specification, Type

# Words that a formula of .hints would not read as a name.
TAKEN = {*"XFGUWRMV", "xor", "since", "in", "where", "forall", "exists", "true", "false", "prev", "once", "int"}
MOST_VALUES = 256


@dataclass(frozen=True)
class Array:
    elements: tuple["Value", ...]


@dataclass(frozen=True)
class Choice:
    """What an array gives for an index that is not constant: each value under its condition."""
    cases: tuple[tuple[Node, Node], ...]


Value = Node | Array | Choice
Scope = dict[str, Value]


def cases_of(value: Value) -> tuple[tuple[Node, Node], ...]:
    if isinstance(value, Array):
        raise Untranslatable("this array needs an index")
    return value.cases if isinstance(value, Choice) else ((logic.TRUE, value),)


def chosen(cases: list[tuple[Node, Node]]) -> Node | Choice:
    cases = [case for case in cases if case[0] != logic.FALSE]
    if all(node.op not in logic.TERMS for _, node in cases):
        return logic.junction("|", (logic.junction("&", case) for case in cases))
    return cases[0][1] if len(cases) == 1 and cases[0][0] == logic.TRUE else Choice(tuple(cases))


def applied(op: str, nodes: list[Node]) -> Node:
    first, last = nodes[0], nodes[-1]
    if op in logic.RELATIONS:
        return logic.comparison(op, first, last)
    if op in logic.ARITHMETIC:
        return logic.arithmetic(op, first, last)
    if op in ("&", "|"):
        return logic.junction(op, nodes)
    if op in ("->", "<->", "xor"):
        return logic.connective(op, first, last)
    if op in ("SINCE", "ONCE"):
        return logic.since(first if op == "SINCE" else logic.TRUE, last)
    if op in ("TRIGGERED", "HISTORICALLY"):
        return logic.negation(logic.since(logic.negation(first) if op == "TRIGGERED" else logic.TRUE,
                                          logic.negation(last)))
    if op == "negative":
        return logic.arithmetic("-", logic.number(0), first)
    return logic.negation(first) if op == "!" else logic.previous(first)


def combined(op: str, values: list[Value]) -> Value:
    """Applies an operator in each case of its operands."""
    if op == "next":
        if isinstance(values[0], Array):
            return Array(tuple(combined(op, [element]) for element in values[0].elements))
        return chosen([(logic.following(when), logic.following(node)) for when, node in cases_of(values[0])])
    return chosen([(logic.junction("&", (when for when, _ in cases)), applied(op, [node for _, node in cases]))
                   for cases in itertools.product(*map(cases_of, values))])


def flattened(value: Value) -> list[Value]:
    return [leaf for element in value.elements for leaf in flattened(element)] if isinstance(value, Array) else [value]


def element(array: Value, index: Value) -> Value:
    """An index outside the array gives false."""
    if not isinstance(array, Array):
        raise Untranslatable("this is not an array")
    if isinstance(index, Node) and index.op == "number" and 0 <= index.number < len(array.elements):
        return array.elements[index.number]
    if isinstance(first := array.elements[0], Array):
        return Array(tuple(element(Array(tuple(element(row, logic.number(at)) for row in array.elements)), index)
                           for at in range(len(first.elements))))
    return chosen([(logic.junction("&", [cases_of(combined("=", [index, logic.number(at)]))[0][1], when]), node)
                   for at, value in enumerate(array.elements) for when, node in cases_of(value)])


class Evaluator:
    def __init__(self, specification: Specification) -> None:
        self.source = specification
        self.names: set[str] = set()
        self.declarations: list[tuple[str, str]] = []  # A keyword, and what follows it.
        self.limits: list[tuple[str, str, Node]] = []  # A keyword, a name, and what its digits obey.
        self.definitions: dict[tuple[str, Node], Node] = {}
        self.globals: Scope = {}
        self.expanding: list[str] = []
        for name, (keyword, kind) in specification.variables.items():
            self.globals[name] = self.declare(keyword, name, kind)

    def fresh(self, wanted: str) -> str:
        name = wanted
        while name in TAKEN or name in self.names or f"{name}_0" in self.names:
            name += "_"
        self.names.add(name)
        return name

    def resolved(self, kind: Type) -> Type:
        for _ in range(len(self.source.types) + 1):
            if not kind.name:
                return kind
            if kind.name not in self.source.types:
                break
            named = self.source.types[kind.name]
            kind = Type(named.values, named.bounds, named.name, kind.dimensions + named.dimensions)
        raise Refusal(f"the type '{kind.name}' is not declared")

    def integer(self, expression: Expression, scope: Scope) -> int:
        value = self.value(expression, scope)
        if not isinstance(value, Node) or value.op != "number":
            raise Refusal(f"{expression.place}: expected a constant integer")
        return value.number

    def domain(self, kind: Type, scope: Scope) -> list[Node]:
        kind = self.resolved(kind)
        if kind.bounds:
            low, high = (self.integer(bound, scope) for bound in kind.bounds)
            return [logic.number(value) for value in range(low, high + 1)]
        return [logic.number(int(name)) if name.isdigit() else Node("value", name=name)
                for name in kind.values] or [logic.FALSE, logic.TRUE]

    def declare(self, keyword: str, wanted: str, kind: Type) -> Value:
        kind = self.resolved(kind)
        sizes = [self.integer(size, {}) for size in kind.dimensions]
        if not kind.bounds:
            listed = ": {" + ", ".join(kind.values) + "}" if kind.values else ""
            leaves: list[Value] = [*self.signals(keyword, wanted, sizes, kind.values, listed)]
        else:
            leaves = [*self.integers(keyword, wanted, sizes, *(self.integer(bound, {}) for bound in kind.bounds))]
        for size in reversed(sizes):
            leaves = [Array(tuple(leaves[at:at + size])) for at in range(0, len(leaves), size)]
        return leaves[0]

    def signals(self, keyword: str, wanted: str, sizes: list[int], values: tuple[str, ...], form: str) -> list[Node]:
        count = math.prod(sizes)
        while sizes and any(f"{wanted}_{at}" in self.names for at in range(count)):
            wanted += "_"
        name = self.fresh(wanted)
        self.names.update(f"{name}_{at}" for at in range(count if sizes else 0))
        self.declarations.append((keyword, name + (f"[{count}]" if sizes else "") + form))
        return [Node("variable" if values else "signal", name=f"{name}[{at}]" if sizes else name, values=values)
                for at in range(count)]

    def integers(self, keyword: str, name: str, sizes: list[int], low: int, high: int) -> list[Node]:
        """A range of .hints is not negative and not too wide, so others get an offset or more digits."""
        def digit(wanted: str, first: int, last: int) -> list[Node]:
            return self.signals(keyword, wanted, sizes, tuple(map(str, range(first, last + 1))), f": {first}..{last}")

        if high - low < MOST_VALUES:
            if low >= 0:
                return digit(name, low, high)
            return [logic.arithmetic("+", node, logic.number(low)) for node in digit(name, 0, high - low)]
        uppers = self.integers(keyword, f"{name}_high", sizes, 0, (high - low) // MOST_VALUES)
        wholes = [logic.arithmetic("+", Node("+", (Node("*", (upper, logic.number(MOST_VALUES))), lower)),
                                   logic.number(low))
                  for upper, lower in zip(uppers, digit(f"{name}_low", 0, MOST_VALUES - 1), strict=True)]
        self.limits += [(keyword, name, logic.comparison("<=", whole, logic.number(high))) for whole in wholes]
        return wholes

    def formula(self, expression: Expression, scope: Scope) -> Node:
        value = self.value(expression, scope)
        if not isinstance(value, Node) or value.op in logic.TERMS:
            raise Refusal(f"{expression.place}: expected a Boolean expression")
        return value

    def value(self, expression: Expression, scope: Scope) -> Value:
        try:
            return self.computed(expression, scope)
        except Untranslatable as reason:
            raise Refusal(f"{expression.place}: {reason}") from None

    def computed(self, expression: Expression, scope: Scope) -> Value:
        op, name = expression.op, expression.name
        if op == "number":
            return logic.number(int(name))
        if expression.domain:
            return logic.junction("&" if op == "forall" else "|",
                                  (self.formula(expression.operands[0], {**scope, name: value})
                                   for value in self.domain(expression.domain, scope)))
        values = [self.value(operand, scope) for operand in expression.operands]
        if op == "name":
            return reduce(element, values, self.lookup(name, scope))
        if op == "call":
            return self.call(name, values)
        if op == "array":
            return Array(tuple(values))
        if op.startswith("."):
            return self.array_function(op, flattened(values[0]))
        if op in ("=", "!="):
            values = [self.as_value_of(values[1 - at], operand, scope) or values[at]
                      for at, operand in enumerate(expression.operands)]
            if isinstance(values[0], Array) and isinstance(values[1], Array):
                pairs = zip(flattened(values[0]), flattened(values[1]), strict=False)
                same = combined("&", [combined("=", [left, right]) for left, right in pairs])
                return same if op == "=" else combined("!", [same])
        return combined(op, values)

    @staticmethod
    def as_value_of(other: Value, operand: Expression, scope: Scope) -> Node | None:
        """Beside an enumeration, its value's name hides a variable or a define."""
        is_value = operand.op == "name" and operand.name not in scope and isinstance(other, Node) \
            and operand.name in other.values
        return Node("value", name=operand.name) if is_value else None

    @staticmethod
    def array_function(op: str, values: list[Value]) -> Value:
        def extreme(left: Value, right: Value) -> Value:
            keeps = cases_of(combined("<=" if op == ".min" else ">=", [left, right]))[0][1]
            return chosen([(logic.junction("&", [condition, when]), node)
                           for condition, side in ((keeps, left), (logic.negation(keeps), right))
                           for when, node in cases_of(side)])

        if op in (".min", ".max"):
            return reduce(extreme, values)
        joins = {".all": "&", ".any": "|", ".sum": "+", ".prod": "*"}
        if op not in joins:
            raise Untranslatable(f"'{op}' is not a function of arrays")
        return reduce(lambda left, right: combined(joins[op], [left, right]), values)

    def lookup(self, name: str, scope: Scope) -> Value:
        if name in scope:
            return scope[name]
        if name in ("true", "TRUE", "false", "FALSE"):
            return logic.truth(name.lower() == "true")
        if name in self.source.defines and name not in self.globals:
            if name in self.expanding:
                return Node("value", name=name)  # As in `stop := motor = stop`.
            self.globals[name] = self.named(name, name, self.source.defines[name], {})
        return self.globals.get(name, Node("value", name=name))

    def call(self, name: str, arguments: list[Value]) -> Value:
        template = self.source.templates.get(name)
        if template is None:
            raise Untranslatable(f"no predicate or pattern '{name}' is declared")
        if template.body is None:
            raise Untranslatable(f"the pattern '{name}' must be a whole constraint")
        if len(arguments) != len(template.parameters) or name in self.expanding:
            raise Untranslatable(f"'{name}' is recursive or has the wrong number of arguments")
        words = [logic.text(argument) if isinstance(argument, Node) else "?" for argument in arguments]
        title = "_".join([name, *words])
        title = title if re.fullmatch(r"\w{1,60}", title) else f"{name}_{len(self.definitions)}"
        return self.named(name, title, template.body, dict(zip(template.parameters, arguments, strict=True)))

    def named(self, name: str, title: str, body: Expression, scope: Scope) -> Value:
        """A Boolean define or use of a predicate keeps a name."""
        self.expanding.append(name)
        value = self.value(body, scope)
        self.expanding.pop()
        if not isinstance(value, Node) or value.op in logic.TERMS or value in (logic.TRUE, logic.FALSE):
            return value
        if (name, value) not in self.definitions:
            self.definitions[name, value] = Node("named", (value,), self.fresh(title))
        return self.definitions[name, value]
