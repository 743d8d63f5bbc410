"""The analyst's own expressions as TeX, so that they are set like any other equation."""

import ast
import re

from petroreport.results.record import Formula, StepRecord

_LONGEST = 90  # characters; a longer expression would not fit a line, and stays in its table
_SYMBOLS = {
    "phie": r"\phi_e",
    "phit": r"\phi_t",
    "nphi": r"\phi_N",
    "rhob": r"\rho_b",
    "dt": r"\Delta t",
    "vcl": "V_{cl}",
    "sw": "S_w",
    "rt": "R_t",
    "rw": "R_w",
    "rxo": "R_{xo}",
    "perm": "K",
    "temp": "T",
}
_SUM, _PRODUCT, _ATOM = range(3)


class _NotSet(Exception):
    """Something that reads better as it was typed, such as a comparison."""


def typeset_formulas(record: StepRecord) -> list[str]:
    """The formula of a step, then those of its terms."""
    terms = {name.removeprefix("where.") for name in record.used if name.startswith("where.")}
    sides = {"formula": record.method.gives[0].lower()} | {
        f"where.{term}": term for term in sorted(terms)
    }
    found = []
    for name, left in sides.items():
        value = record.value(name)
        if isinstance(value, Formula) and len(value) <= _LONGEST:
            try:
                right = _tex(ast.parse(value, mode="eval").body, terms)
                found.append(f"{_name(left, terms if name != 'formula' else set())} = {right}")
            except _NotSet:
                continue
    return found


def _name(name: str, terms: set[str]) -> str:
    if name in _SYMBOLS and name not in terms:
        return _SYMBOLS[name]
    if not re.fullmatch(r"[A-Za-z0-9_]+", name):
        raise _NotSet
    return r"\mathrm{" + name.replace("_", r"\_") + "}"


def _tex(node: ast.expr, terms: set[str], within: int = _SUM) -> str:
    tex, binding = _part(node, terms)
    return rf"\left({tex}\right)" if binding < within else tex


def _part(node: ast.expr, terms: set[str]) -> tuple[str, int]:
    """The TeX of a node, and how tightly it holds together."""
    match node:
        case ast.Constant(value=int() | float() as value) if "e" not in repr(value):
            return repr(value), _ATOM
        case ast.Name(id=name):
            return _name(name, terms), _ATOM
        case ast.Attribute(attr=name):
            return _name(name.upper(), terms), _ATOM
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return "-" + _tex(operand, terms, _PRODUCT), _SUM
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
            sign = "+" if isinstance(op, ast.Add) else "-"
            return f"{_tex(left, terms)} {sign} {_tex(right, terms, _PRODUCT)}", _SUM
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            return rf"{_tex(left, terms, _PRODUCT)} \cdot {_tex(right, terms, _PRODUCT)}", _PRODUCT
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return rf"\dfrac{{{_tex(left, terms)}}}{{{_tex(right, terms)}}}", _PRODUCT
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return f"{{{_tex(left, terms, _ATOM)}}}^{{{_tex(right, terms)}}}", _PRODUCT
        case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
            return rf"\sqrt{{{_tex(inner, terms)}}}", _ATOM
        case ast.Call(func=ast.Name(id=name), args=arguments):
            listed = r",\ ".join(_tex(argument, terms) for argument in arguments)
            return rf"\mathrm{{{'ln' if name == 'log' else name}}}\left({listed}\right)", _ATOM
    raise _NotSet
