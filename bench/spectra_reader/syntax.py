"""Spectra's grammar: from a file's text to its declarations."""
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

Item = TypeVar("Item")

TOKEN = re.compile(r"""(?P<blank>\s+|//[^\n]*|--[^\n]*|/\*.*?\*/)
                       |"[^"\n]*"|'[^'\n]*'|[@^]?\w+|<->|\|=>|->|:=|\.\.|[<>!]=|\S""", re.DOTALL | re.VERBOSE)
OWNERS = {"env": "inputs", "envvar": "inputs", "in": "inputs", "input": "inputs",
          "sys": "outputs", "sysvar": "outputs", "out": "outputs", "output": "outputs",
          "aux": "internal", "auxvar": "internal"}
TENSES = {"ini": "initially", "initially": "initially", "G": "G", "trans": "G", "alw": "always",
          "always": "always", "GF": "GF", "alwEv": "GF", "alwaysEventually": "GF"}
SPELLINGS = {"implies": "->", "iff": "<->", "or": "|", "and": "&", "mod": "%", "S": "SINCE",
             "T": "TRIGGERED", "Y": "PREV", "H": "HISTORICALLY", "O": "ONCE"}
# The operators that group from the left, loosest first.
LEVELS = [{"<->"}, {"|", "xor"}, {"&"}, {"=", "!=", "<", "<=", ">", ">="}, {"%"}, {"+", "-"},
          {"*", "/"}, {"SINCE", "TRIGGERED"}]
UNSUPPORTED = {"trig": "triggers", "regexp": "regular expressions", "regtest": "regular expressions",
               "GE": "existential guarantees", "GEF": "existential guarantees",
               "@feature": "features", "@featureconstraint": "features"}


class Refusal(Exception):
    """What is wrong or not supported, with its place."""


@dataclass(frozen=True)
class Expression:
    """`op` is an operator, or one of: number, name, call, array, and the array functions."""
    op: str
    place: str
    operands: tuple["Expression", ...] = ()
    name: str = ""
    domain: "Type | None" = None  # Of a quantifier.


@dataclass(frozen=True)
class Type:
    """Boolean if it has no values, no bounds and no name."""
    values: tuple[str, ...] = ()
    bounds: tuple[Expression, ...] = ()
    name: str = ""
    dimensions: tuple[Expression, ...] = ()


@dataclass
class Constraint:
    """`owner` is assume or guarantee. `tense` is one of TENSES' values, or a counter's clause."""
    owner: str
    label: str
    tense: str
    body: Expression
    parameters: dict[str, Type] = field(default_factory=dict)


@dataclass
class Template:
    """A predicate, which has a body, or a pattern, which has variables and constraints."""
    parameters: list[str]
    body: Expression | None = None
    variables: dict[str, Type] = field(default_factory=dict)
    constraints: list[Constraint] = field(default_factory=list)


@dataclass
class Specification:
    name: str = ""
    variables: dict[str, tuple[str, Type]] = field(default_factory=dict)
    types: dict[str, Type] = field(default_factory=dict)
    defines: dict[str, Expression] = field(default_factory=dict)
    templates: dict[str, Template] = field(default_factory=dict)
    constraints: list[Constraint] = field(default_factory=list)
    counters: dict[str, list[Constraint]] = field(default_factory=dict)
    weights: int = 0


class Parser:
    def __init__(self, path: Path, importers: tuple[Path, ...] = ()) -> None:
        self.path, self.importers, self.at = path, importers, 0
        self.result = Specification()
        self.tokens: list[str] = []
        self.lines: list[int] = []
        line = 1
        for match in TOKEN.finditer(path.read_text(encoding="utf-8-sig", errors="replace")):
            if not match["blank"]:
                self.tokens.append(match[0])
                self.lines.append(line)
            line += match[0].count("\n")
        self.lines.append(line)

    def place(self) -> str:
        return f"{self.path}:{self.lines[min(self.at, len(self.tokens))]}"

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.at + ahead] if self.at + ahead < len(self.tokens) else ""

    def take(self, *choices: str) -> str:
        token = self.peek()
        if token not in choices:
            return ""
        self.at += 1
        return token

    def refusal(self, wanted: str) -> Refusal:
        if self.peek() in UNSUPPORTED:
            return Refusal(f"{self.place()}: {UNSUPPORTED[self.peek()]} ('{self.peek()}') are not supported")
        return Refusal(f"{self.place()}: expected {wanted}, found '{self.peek() or 'the end'}'")

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise self.refusal(f"'{token}'")

    def name(self) -> str:
        if not re.fullmatch(r"\^?\w+", self.peek()) or self.peek() in UNSUPPORTED:
            raise self.refusal("a name")
        return self.take(self.peek()).lstrip("^")

    def closed(self, item: Item, closing: str = ";") -> Item:
        self.expect(closing)
        return item

    def listed(self, opening: str, read: Callable[[], Item], closing: str) -> list[Item]:
        self.expect(opening)
        items = [] if self.peek() == closing else [read()]
        while self.take(","):
            items.append(read())
        return self.closed(items, closing)

    def specification(self) -> Specification:
        while self.peek():
            self.declaration()
        return self.result

    def declaration(self) -> None:
        result = self.result
        if self.take("import"):
            self.load(self.take(self.peek())[1:-1])
        elif self.take("module", "spec"):
            result.name = self.name()
        elif owner := self.take(*OWNERS):
            name, kind = self.typed_name()
            result.variables[name] = self.closed((OWNERS[owner], kind))
        elif self.take("type"):
            name = self.closed(self.name(), "=")
            result.types[name] = self.closed(self.type())
        elif self.take("define"):
            self.define()
            while self.peek(1) in (":=", "[") and self.peek() not in ("gar", "guarantee", "asm", "assumption"):
                self.define()
        elif self.take("predicate"):
            name, parameters = self.name(), list(dict(self.listed("(", self.typed_name, ")")))
            closing = ";" if self.take(":") else self.closed("}", "{")
            result.templates[name] = Template(parameters, self.closed(self.expression(), closing))
        elif self.take("pattern"):
            self.pattern()
        elif self.take("monitor"):
            name, kind = self.typed_name()
            result.variables[name] = ("internal", kind)
            self.expect("{")
            while not self.take("}"):
                result.constraints.append(self.constraint("guarantee", name))
        elif self.take("counter"):
            self.counter()
        elif self.take("weight"):
            result.weights += 1
            while not self.take(";"):
                self.expect(self.peek() or ";")
        elif word := self.take("gar", "guarantee", "asm", "assumption"):
            label = self.name() if self.peek(1) in (":", "{") else ""
            typed = self.listed("{", self.typed_name, "}") if label and self.peek() == "{" else []
            self.take(":")
            result.constraints.append(self.constraint("guarantee" if word[0] == "g" else "assume", label))
            result.constraints[-1].parameters = dict(typed)
        else:
            raise self.refusal("a declaration")

    def load(self, name: str) -> None:
        """An import gives its patterns and predicates, with the types and defines that they use."""
        path = (self.path.parent / name).resolve()
        if not path.is_file():
            raise Refusal(f"{self.place()}: the import '{name}' is not there")
        if path not in self.importers:
            imported = Parser(path, (*self.importers, path)).specification()
            self.result.templates.update(imported.templates)
            self.result.types.update(imported.types)
            self.result.defines.update(imported.defines)

    def define(self) -> None:
        name = self.name()
        self.dimensions()
        self.expect(":=")
        self.result.defines[name] = self.closed(self.array())

    def array(self) -> Expression:
        if self.peek() != "{":
            return self.expression()
        return Expression("array", self.place(), tuple(self.listed("{", self.array, "}")))

    def pattern(self) -> None:
        name = self.name()
        pattern = Template(self.listed("(", self.name, ")") if self.peek() == "(" else [])
        self.expect("{")
        while self.take("var"):
            pattern.variables.update([self.closed(self.typed_name())])
        while not self.take("}"):
            pattern.constraints.append(self.constraint("guarantee", name))
        self.result.templates[name] = pattern

    def counter(self) -> None:
        name = self.name()
        self.result.variables[name] = ("internal", self.range())
        clauses = self.result.counters[name] = []
        self.expect("{")
        while not self.take("}"):
            tense = self.closed(self.name(), ":") if self.peek(1) == ":" else "initially"
            if tense not in ("initially", "inc", "dec", "reset", "overflow", "underflow"):
                raise Refusal(f"{self.place()}: a counter has no clause '{tense}'")
            clauses.append(Constraint("guarantee", name, tense, self.closed(self.expression())))

    def constraint(self, owner: str, label: str) -> Constraint:
        tense = TENSES.get(self.take(*TENSES), "initially")
        return Constraint(owner, label, tense, self.closed(self.expression()))

    def typed_name(self) -> tuple[str, Type]:
        kind = self.type()
        return self.name(), kind

    def type(self) -> Type:
        if self.take("Int"):
            base = self.range()
        elif self.peek() == "{":
            base = Type(tuple(self.listed("{", self.name, "}")))
        else:
            base = Type() if self.take("boolean") else Type(name=self.name())
        return Type(base.values, base.bounds, base.name, self.dimensions())

    def range(self) -> Type:
        self.expect("(")
        return Type(bounds=(self.closed(self.expression(), ".."), self.closed(self.expression(), ")")))

    def dimensions(self) -> tuple[Expression, ...]:
        found = []
        while self.take("["):
            found.append(self.closed(self.expression(), "]"))
        return tuple(found)

    def expression(self) -> Expression:
        place = self.place()
        if self.peek(2) == "in" and (op := self.take("forall", "exists")):
            name = self.closed(self.name(), "in")
            domain = self.closed(self.type(), ".")
            return Expression(op, place, (self.expression(),), name, domain)
        left = self.binary(0)
        return Expression("->", place, (left, self.expression())) if self.take("->", "implies") else left

    def binary(self, level: int) -> Expression:
        if level == len(LEVELS):
            return self.unary()
        left = self.binary(level + 1)
        if "=" in LEVELS[level] and "{" in (self.peek(1), self.peek(2)) and self.peek() in ("in", "not"):
            return self.membership(left)
        while (op := SPELLINGS.get(self.peek(), self.peek())) in LEVELS[level]:
            self.at += 1
            chain = left.operands if left.op == op and op in ("&", "|") else (left,)
            left = Expression(op, left.place, (*chain, self.binary(level + 1)))
        return left

    def membership(self, left: Expression) -> Expression:
        def test() -> Expression:
            first = self.unary()
            if not self.take("-"):
                return Expression("=", left.place, (left, first))
            ends = Expression(">=", left.place, (left, first)), Expression("<=", left.place, (left, self.unary()))
            return Expression("&", left.place, ends)

        negated = self.closed(self.take("not"), "in")
        inside = Expression("|", left.place, tuple(self.listed("{", test, "}")))
        return Expression("!", left.place, (inside,)) if negated else inside

    def unary(self) -> Expression:
        place = self.place()
        op = SPELLINGS.get(self.peek(), self.peek())
        if op in ("!", "-", "next", "PREV", "HISTORICALLY", "ONCE"):
            self.at += 1
            return Expression("negative" if op == "-" else op, place, (self.unary(),))
        if self.take("("):
            return self.closed(self.expression(), ")")
        if op in ("forall", "exists") and self.peek(2) == "in":
            return self.expression()
        name = self.name()
        if name.isdigit():
            return Expression("number", place, name=name)
        if self.peek() == "(":
            return Expression("call", place, tuple(self.listed("(", self.expression, ")")), name)
        whole = Expression("name", place, self.dimensions(), name)
        return Expression("." + self.name(), place, (whole,)) if self.take(".") else whole
