"""Putting numbers with units into a sympy formula, and showing the working."""

import cmath
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

import sympy as sp

from shaftlib.base import units
from shaftlib.base.errors import InputError
from shaftlib.base.notation import as_tex, as_text
from shaftlib.base.registry import Quantity, made, unit_of
from shaftlib.base.working import Shown

from .binding import Bound, Value, match, read_formula, read_values
from .dimensions import number_at, written
from .printing import latex

if TYPE_CHECKING:
    _Quantity = Quantity
else:
    _Quantity = units.registry.Quantity

_LINE = 76  # the characters of maths that fit a page 900 pixels wide
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_UNSEEN = re.compile(r"\\(math\w+|text\w*|operatorname|left|right|begin|end|[,;!])|[_^&]")


class Evaluated(Shown, _Quantity):
    """A quantity that shows its working. Arithmetic on it gives ordinary quantities."""

    _bound: Bound

    def __new__(cls, *args: Any) -> Any:
        return units.registry.Quantity(*args)  # pint builds the result of a sum from the class

    def __str__(self) -> str:
        return format(self, "")

    def __format__(self, spec: str) -> str:
        if spec and not self.unit_items():
            with suppress(ValueError):  # it may be one of pint's own
                return format(self.magnitude, spec)
        return super().__format__(spec)

    def _sympy_(self) -> Any:
        if not self.dimensionless:
            raise InputError(f"sympy cannot carry the unit of {self}. Give it to evaluate instead.")
        return sp.Float(float(self))

    def markdown(self) -> str:
        formula, values = self._bound.formula, self._bound.values
        put = {symbol: _tex(_entering(value)) for symbol, value in values.items()}
        sides = [latex(formula.shown), latex(formula.expr)]
        numbers, where = latex(formula.expr, put), []
        if max(map(_width, _terms(numbers))) <= _LINE:
            sides += [] if formula.expr.is_Symbol else [numbers]
        else:
            where = ["With " + ", ".join(f"${latex(s)} = {tex}$" for s, tex in put.items()) + "."]
        sides = list(dict.fromkeys([*sides, _tex(self)]))
        name = sides.pop(0) if formula.name is None and _width(sides[0]) < 20 else None
        name = name if formula.name is None else latex(formula.name)
        notes = [note.markdown() for note in self._bound.notes]
        return "\n\n".join([rf"$\displaystyle {_laid_out(name, sides)}$", *where, *notes])

    def text(self) -> str:
        formula, values = self._bound.formula, self._bound.values.values()
        sides = [side for side in (formula.name, formula.shown) if side is not None]
        given = ", ".join(f"{v.keyword} = {as_text(*_figures(v.quantity))}" for v in values)
        line = " = ".join([*map(str, sides), as_text(*_figures(self))])
        return "\n".join([line, f"  with {given}", *(note.text() for note in self._bound.notes)])


def _entering(value: Value) -> Quantity:
    return made(value.si, unit_of("rad/s")) if value.in_turns else value.quantity


def _figures(value: Quantity) -> tuple[Quantity, int]:
    """Return a value with the digits to show: all of an exact one, such as 25.021 mm."""
    x = value.magnitude
    return value, 6 if cmath.isclose(x, float(f"{x:.6g}"), rel_tol=1e-12) else 4


def _tex(value: Quantity) -> str:
    # pint writes the point in a unit's power, as in √in, with the dot of a product.
    return as_tex(*_figures(value)).replace(r"}{\cdot}^{", ".")


def _width(tex: str) -> float:
    """Return about how many characters wide some TeX is set."""

    def group(tokens: Iterator[str]) -> float:
        width, widest = 0.0, 0.0
        for token in tokens:
            if token == "}":
                break
            if token == "{":
                width += group(tokens)
            elif token == r"\frac":
                width += 0.5 + max(group(tokens) for _ in range(2) if next(tokens, ""))
            elif token == r"\\":
                width, widest = 0, max(width, widest)
            elif token in ("+", "-", "=", r"\times", r"\sqrt"):
                width += 2.2
            elif not _UNSEEN.fullmatch(token):
                width += 1
        return max(width, widest)

    return group(iter(_TOKEN.findall(tex)))


def _terms(tex: str) -> list[str]:
    """Cut TeX before each plus or minus that stands outside all brackets."""
    depth, cuts = 0, [0]
    for token in _TOKEN.finditer(tex):
        depth += token[0] in ("{", r"\left", r"\begin", r"\langle", "(")
        depth -= token[0] in ("}", r"\right", r"\end", r"\rangle", ")")
        if token[0] in "+-" and not depth and token.start():
            cuts.append(token.start())
    return [tex[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True)]


def _laid_out(name: str | None, sides: list[str]) -> str:
    """Join the sides with equals signs: on one line if they fit, or else one below another."""
    line = " = ".join(filter(None, [name, *sides]))
    if _width(line) <= _LINE:
        return line
    lines: list[str] = []
    for side in sides:
        first, *rest = _terms(side)
        lines.append(f"&= {first}" if name or lines else rf"&\phantom{{{{}}={{}}}} {first}")
        for term in rest:
            if _width(f"{name or ''} {lines[-1]} {term}") <= _LINE:
                lines[-1] += term
            else:
                lines.append(rf"&\qquad {{}}{term}")
    return rf"\begin{{aligned}}{name or ''} " + r" \\[4pt] ".join(lines) + r"\end{aligned}"


def _fault(bound: Bound) -> InputError:
    """Return the error that names the innermost part with no real, finite value."""
    numbers, part = bound.numbers(), bound.formula.expr
    for inner in sp.postorder_traversal(part):
        if isinstance(inner, sp.Expr) and inner.free_symbols and not _real(inner, numbers):
            part = inner
            break
    x = number_at(part, numbers)
    what = f"{written(part)} is not {'real' if cmath.isfinite(x) else 'finite'}"
    if part.is_Pow and number_at(part.base, numbers) == 0:
        what = f"it divides by {written(part.base)}, which is zero"
    elif (part.is_Pow or isinstance(part, sp.log)) and number_at(part.args[0], numbers).real < 0:
        what += f", since {written(part.args[0])} is negative"
    given = ", ".join(str(v) for s, v in bound.values.items() if part.has(s))
    return InputError(f"The formula has no value at {given}: {what}.")


def _real(expr: Any, numbers: dict[Any, Any]) -> bool:
    x = number_at(expr, numbers)
    return cmath.isfinite(x) and abs(x.imag) <= 1e-14 * abs(x.real)


def evaluate(expr: Any, /, *, unit: str | None = None, **values: Any) -> Evaluated:
    """Return the value of a sympy expression or equation, as a quantity that shows its working.

    Each keyword is a symbol's name, with or without its underscores and braces.

    >>> A, d = sp.symbols("A d", positive=True)
    >>> print(f"{evaluate(16 * A / (sp.pi * d**3), A='338 N*m', d='27 mm'):.1f}")
    87.5 MPa
    """
    formula = read_formula(expr)
    symbols = match([formula], values)
    bound = Bound(formula, {symbols[k]: v for k, v in read_values(values).items()}, unit)
    if not _real(formula.expr, numbers := bound.numbers()):
        raise _fault(bound)
    x = (number_at(formula.expr, numbers).real - bound.unit.offset) / bound.unit.scale
    result: Any = _Quantity.__new__(Evaluated, x, bound.unit.unit)
    vars(result).update(_bound=bound)
    return cast(Evaluated, result)
