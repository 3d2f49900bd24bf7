"""Formulas and terms as .hints has them. The makers fold constants away."""
import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv, "%": operator.mod}
TERMS = {"number", "value", "variable", "int", *ARITHMETIC}
POWERS = {"->": 1, "<->": 1, "|": 2, "xor": 3, "&": 4, "since": 5, "!": 6, "X": 6, "G": 6, "F": 6,
          **dict.fromkeys(RELATIONS, 7), "+": 8, "-": 8, "*": 9, "/": 9, "%": 9}


class Untranslatable(Exception):
    """Why an expression has no form in .hints."""


@dataclass(frozen=True)
class Node:
    """`op` is an operator of .hints, or a leaf: true, false, signal (Boolean), variable (enumerated),
    value (an enumeration's) or number. A `named` node is a define, with its body as the operand."""
    op: str
    operands: tuple["Node", ...] = ()
    name: str = ""
    number: int = 0  # Of a variable: how many steps ahead it is read.
    values: tuple[str, ...] = ()  # Of a variable.

    def walk(self) -> Iterator["Node"]:
        yield self
        for operand in self.operands:
            yield from operand.walk()

    @property
    def looks_ahead(self) -> bool:
        return any(node.op == "X" for node in self.walk())

    @property
    def is_symbolic(self) -> bool:
        return self.op == "value" or not all(value.isdigit() for value in self.values)


TRUE, FALSE = Node("true"), Node("false")


def truth(value: bool) -> Node:
    return TRUE if value else FALSE


def number(value: int) -> Node:
    return Node("number", number=value)


def formula(node: Node) -> Node:
    if node.op in TERMS:
        raise Untranslatable(f"'{text(node)}' is not Boolean")
    return node


def negation(node: Node) -> Node:
    if formula(node) in (TRUE, FALSE):
        return truth(node == FALSE)
    return node.operands[0] if node.op == "!" else Node("!", (node,))


def junction(op: str, operands: Iterable[Node]) -> Node:
    neutral = truth(op == "&")
    parts = [part for node in operands for part in (node.operands if formula(node).op == op else [node])
             if part != neutral]
    if negation(neutral) in parts:
        return negation(neutral)
    return Node(op, tuple(parts)) if len(parts) > 1 else parts[0] if parts else neutral


def connective(op: str, left: Node, right: Node) -> Node:
    """For ->, <-> and xor."""
    if not {formula(left).op, formula(right).op} & {"true", "false"}:
        return Node(op, (left, right))
    if op == "->":
        return junction("|", [negation(left), right])
    constant, other = (left, right) if left in (TRUE, FALSE) else (right, left)
    return other if (constant == TRUE) == (op == "<->") else negation(other)


def shifted(term: Node, steps: int) -> Node:
    if term.op == "variable":
        return replace(term, number=term.number + steps)
    if term.op == "int":
        inner = term.operands[0]
        for _ in range(abs(steps)):
            inner = following(inner) if steps > 0 else previous(inner)
        return Node("int", (inner,))
    return replace(term, operands=tuple(shifted(operand, steps) for operand in term.operands))


def following(node: Node) -> Node:
    if node.op in TERMS:
        return shifted(node, 1)
    return node if node in (TRUE, FALSE) else Node("X", (node,))


def previous(node: Node) -> Node:
    """`prev` cannot hold X, so the two cancel."""
    def back(part: Node) -> Node:
        if not part.looks_ahead:
            return Node("prev", (part,))
        if part.op in ("X", "named"):
            return part.operands[0] if part.op == "X" else back(part.operands[0])
        return replace(part, operands=tuple(map(back, part.operands)))

    if not formula(node).looks_ahead:
        return Node("prev", (node,))
    return junction("&", [Node("prev", (TRUE,)), back(node)])


def without_future(node: Node, op: str) -> Node:
    """Joins, with `op`, what a formula says for both truths of each part under X."""
    def given(part: Node, ahead: Node, value: Node) -> Node:
        if part.op == "X" or not part.looks_ahead:
            return value if part == ahead else part
        parts = [given(operand, ahead, value) for operand in part.operands]
        if part.op in ("&", "|", "named"):
            return junction("|" if part.op == "|" else "&", parts)
        return negation(parts[0]) if part.op == "!" else connective(part.op, *parts)

    ahead = next((part for part in node.walk() if part.op == "X"), None)
    if ahead is None:
        return node
    return junction(op, (without_future(given(node, ahead, value), op) for value in (TRUE, FALSE)))


def since(left: Node, right: Node) -> Node:
    if formula(left).looks_ahead or formula(right).looks_ahead:
        raise Untranslatable("'next' inside SINCE, TRIGGERED, ONCE or HISTORICALLY is not supported")
    return Node("once", (right,)) if left == TRUE else Node("since", (left, right))


def numeric(node: Node) -> Node:
    if node.is_symbolic:
        raise Untranslatable(f"'{text(node)}' is not a number")
    if node in (TRUE, FALSE):
        return number(int(node == TRUE))
    return node if node.op in TERMS else Node("int", (node,))


def arithmetic(op: str, left: Node, right: Node) -> Node:
    left, right = numeric(left), numeric(right)
    if op in "/%" and 0 in possible(right):
        raise Untranslatable("a division by what may be 0 is not supported")
    if left.op == right.op == "number":
        return number(ARITHMETIC[op](left.number, right.number))
    if op in "+-" and right.op == "number":
        total = right.number if op == "+" else -right.number
        if left.op in "+-" and left.operands[1].op == "number":
            total += left.operands[1].number * (1 if left.op == "+" else -1)
            left = left.operands[0]
        return Node("+" if total > 0 else "-", (left, number(abs(total)))) if total else left
    if op in "+*" and left.op == "number":
        return arithmetic(op, right, left)  # A leading `1 +` could be read as "true or".
    return Node(op, (left, right))


def possible(term: Node) -> set[int]:
    """All values of a numeric term, and perhaps more."""
    if term.op in ARITHMETIC:
        rights = possible(term.operands[1])
        return {ARITHMETIC[term.op](left, right) for left in possible(term.operands[0]) for right in rights}
    return {0, 1} if term.op == "int" else {term.number} if term.op == "number" else set(map(int, term.values))


def reach(term: Node) -> int:
    """How many steps ahead a term reads."""
    ahead = term.number if term.op == "variable" else 0
    return max([ahead, *map(reach, term.operands)]) + (term.op == "X")


def comparison(op: str, left: Node, right: Node) -> Node:
    if left.op not in TERMS and right.op not in TERMS and op in ("=", "!="):
        return connective("<->" if op == "=" else "xor", left, right)
    if left.op in ("number", "value") and right.op not in ("number", "value"):
        return comparison(op.translate(str.maketrans("<>", "><")), right, left)
    if left.is_symbolic or right.is_symbolic:
        alike = left.op == "variable" and left.values == right.values
        if not alike and op in ("=", "!="):
            return by_names(op, left, right)
        if not alike and not (right.op == "value" and right.name in left.values):
            raise Untranslatable(f"'{op}' between unlike enumerations is not supported")
    else:
        left, right = numeric(left), numeric(right)
        ends = possible(right)
        outcomes = {RELATIONS[op](value, end) for value in possible(left)
                    for end in {min(ends), max(ends), *({value} & ends)}}
        if len(outcomes) == 1:
            return truth(outcomes.pop())
    return aligned(op, left, right)


def by_names(op: str, left: Node, right: Node) -> Node:
    """Compares with a value, or two enumerations that list different values."""
    if right.op == "variable":
        common = [Node("value", name=name) for name in left.values if name in right.values]
        same = junction("|", (junction("&", [aligned("=", left, value), aligned("=", right, value)])
                              for value in common))
        return same if op == "=" else negation(same)
    if left.op != "variable":
        return truth((text(left) == text(right)) == (op == "="))
    if text(right) not in left.values:
        raise Untranslatable(f"'{text(right)}' is not a value of '{left.name}'")
    return aligned(op, left, right)


def aligned(op: str, left: Node, right: Node) -> Node:
    """`next(x) = x + 1` becomes `X(x = prev(x) + 1)`."""
    steps = max(reach(left), reach(right))
    result = Node(op, (shifted(left, -steps), shifted(right, -steps)))
    for _ in range(steps):
        result = following(result)
    return result


def text(node: Node, outer: int = 0) -> str:
    """`outer` is how tightly the surroundings bind."""
    op, power = node.op, POWERS.get(node.op, 10)
    if op == "variable":
        lag = max(-node.number, 0)
        return "prev(" * lag + node.name + ")" * lag
    if op in ("signal", "value", "named"):
        return node.name
    if op == "number":
        return str(node.number) if node.number >= 0 else f"({node.number})"
    if op in ("prev", "once", "int"):
        return f"{op}({text(node.operands[0])})"
    if power == POWERS["!"]:
        operand = text(node.operands[0], POWERS["+"] if node.operands[0].op in RELATIONS else power)
        return op + (operand if op == "!" or operand.startswith("(") else " " + operand)
    written = f" {op} ".join(text(operand, power + (at > 0 or op not in ARITHMETIC))
                             for at, operand in enumerate(node.operands)) or op
    return f"({written})" if power < outer else written


def holds(node: Node, now: dict[str, str], later: dict[str, str]) -> bool:
    """Evaluates a formula over two steps, with "0" and "1" for Booleans. It may test only for values."""
    parts = node.operands
    if node.op == "X":
        return holds(parts[0], later, {})
    if node.op in ("=", "!=") and parts[0].op == "variable" and parts[1].op in ("value", "number"):
        return (now[parts[0].name] == text(parts[1])) == (node.op == "=")
    if node.op == "signal":
        return now[node.name] == "1"
    values = [holds(part, now, later) for part in parts if node.op not in RELATIONS]
    return {"true": True, "false": False, "!": not any(values), "&": all(values), "|": any(values),
            "named": all(values), "->": values != [True, False], "<->": len(set(values)) == 1,
            "xor": len(set(values)) == 2}[node.op]
