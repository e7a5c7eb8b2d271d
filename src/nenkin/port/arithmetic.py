"""Works out the integer expressions in directives and declarations, given in Python's spelling."""

import ast
import operator
from collections.abc import Callable
from typing import Any

Lookup = Callable[[str], int | None]

_OPERATIONS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Mod: operator.mod,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def evaluate(expression: str, lookup: Lookup) -> int | None:
    """The value, or None if it depends on an unknown name or is not such an expression."""
    try:
        return _value(ast.parse(expression.strip(), mode="eval").body, lookup)
    except (SyntaxError, ValueError, ArithmeticError, RecursionError, MemoryError):
        return None


def _value(node: ast.expr, lookup: Lookup) -> int | None:
    match node:
        case ast.Constant(value=int(number)):
            return number
        case ast.Name(id=name):
            return lookup(name)
        case ast.BoolOp(op=operation, values=operands):
            decisive = isinstance(operation, ast.Or)
            values = [_value(each, lookup) for each in operands]
            if any(value is not None and bool(value) == decisive for value in values):
                return int(decisive)
            return None if None in values else int(not decisive)
        case ast.UnaryOp(op=sign, operand=operand):
            return _applied(sign, [_value(operand, lookup)])
        case ast.BinOp(left=left, op=between, right=right):
            return _applied(between, [_value(left, lookup), _value(right, lookup)])
        case ast.Compare(left=left, ops=[comparison], comparators=[right]):
            return _applied(comparison, [_value(left, lookup), _value(right, lookup)])
    return None


def _applied(operation: ast.AST, values: list[int | None]) -> int | None:
    function = _OPERATIONS.get(type(operation))
    return None if function is None or None in values else int(function(*values))
