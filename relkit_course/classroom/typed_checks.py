"""Read what a cell's source says about exercises, without running any of it."""

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final

from relkit.exercises.marking import plain

LONGEST_CELL = 50_000
# Stands for a value that only running the code would give.
COMPUTED: Final = object()
_MAGIC = re.compile(r"^[ \t]*[%!].*", re.MULTILINE)


@dataclass(frozen=True)
class Fetched:
    """What a call to `exercise` asks for. The seed may be COMPUTED."""

    exercise: str
    seed: object


@dataclass(frozen=True)
class TypedCheck:
    """A call to `check`. Answers go by part, or under None if no part is named."""

    fetched: Fetched | None
    answers: dict[str | None, object]


def typed_checks(source: str, variables: dict[str, Fetched]) -> list[TypedCheck] | None:
    """A cell's checks in order, or None if it is not Python. Updates `variables` as it reads."""
    module = _parsed(source) or _parsed(_MAGIC.sub("", source))
    if module is None:
        return None
    checks = []
    for statement in module.body:
        # A call inside a loop, a branch or a function may never be made.
        certain = _plain_call(statement)
        for call, receiver in _check_calls(statement):
            answers = {
                word.arg: _answer(word.value) if call is certain and word.arg else COMPUTED
                for word in call.keywords
            }
            if call.args:
                answers = {None: COMPUTED}
            checks.append(TypedCheck(_fetched(receiver, variables), answers))
        if isinstance(statement, ast.Assign):
            _bind(statement, variables)
    return checks


def _parsed(source: str) -> ast.Module | None:
    if len(source) > LONGEST_CELL:
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.parse(source)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            return None


def _called(node: ast.AST | None) -> str:
    """The last name before the bracket of a call."""
    function = node.func if isinstance(node, ast.Call) else None
    return str(getattr(function, "attr", getattr(function, "id", "")))


def _plain_call(statement: ast.stmt) -> ast.expr | None:
    value = statement.value if isinstance(statement, ast.Expr | ast.Assign) else None
    if isinstance(value, ast.Call) and _called(value) in ("print", "display") and value.args:
        return value.args[-1]
    return value


def _check_calls(statement: ast.stmt) -> Iterator[tuple[ast.Call, ast.expr]]:
    for node in ast.walk(statement):
        match node:
            case ast.Call(func=ast.Attribute(attr="check", value=receiver)):
                yield node, receiver


def _bind(statement: ast.Assign, variables: dict[str, Fetched]) -> None:
    fetched = _fetched(statement.value, variables)
    for target in statement.targets:
        if isinstance(target, ast.Name) and fetched:
            variables[target.id] = fetched
        elif isinstance(target, ast.Name):
            variables.pop(target.id, None)


def _fetched(node: ast.expr, variables: dict[str, Fetched]) -> Fetched | None:
    if isinstance(node, ast.Name):
        return variables.get(node.id)
    if not isinstance(node, ast.Call) or _called(node) not in ("exercise", "Exercise"):
        return None
    arguments = dict(zip(("name", "seed"), map(_constant, node.args), strict=False))
    arguments |= {word.arg or "seed": _constant(word.value) for word in node.keywords}
    name = arguments.get("name")
    return Fetched(name, arguments.get("seed")) if isinstance(name, str) else None


def _constant(node: ast.expr) -> object:
    match node:
        case ast.Constant(value=value):
            return value
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float() as number)):
            return -number
    return COMPUTED


def _answer(node: ast.expr) -> object:
    value = _constant(node)
    return value if value is COMPUTED else plain(value)
