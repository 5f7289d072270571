"""Writing numbers, symbols and formulas as TeX for a notebook, and as text for a terminal.

A formula is given once, in Python's syntax. It is only ever parsed and laid out, never run.
"""

import ast
import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import pint

from .floats import Floats
from .registry import Quantity

Value: TypeAlias = Quantity | Floats

_GREEK = {"alpha", "beta", "gamma", "delta", "epsilon", "theta", "lambda", "mu", "nu", "pi"}
_GREEK |= {"rho", "sigma", "tau", "phi", "psi", "omega", "Delta", "Sigma"}
_GREEK |= {"zeta", "eta", "kappa", "xi", "Omega"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a piece of a formula holds together


def figure(x: float, digits: int = 4) -> str:
    """Return a number to engineering precision. Only an exact one loses its trailing zeros.

    >>> [figure(x) for x in (27.27038, 27.7013, 2.0, 24512.3, 0.000545, 1.2e7, float("inf"))]
    ['27.27', '27.70', '2', '24510', '0.000545', '1.2e7', '∞']
    """
    if math.isinf(x):
        return "∞" if x > 0 else "-∞"
    short = _nearest(x, digits)
    text = f"{short:.{digits - 1}e}"
    if short == 0 or 1e-4 <= abs(short) < 1e6:
        text = f"{short:.{max(digits - 1 - int(text.partition('e')[2] or 0), 0)}f}"
    number, _, power = text.partition("e")
    if "." in number and math.isclose(short, x):
        number = number.rstrip("0").rstrip(".")
    return f"{number}e{int(power)}" if power else number


def _nearest(x: float, digits: int) -> float:
    # Rounding twice keeps the last bits of a float from deciding a tie such as 0.12345.
    return float(f"{float(f'{x:.11e}'):.{digits - 1}e}") + 0.0


def digits_apart(x: float, limit: float, digits: int = 3) -> int:
    """Return the fewest digits, from `digits` up, that show on which side of a limit x lies."""
    while (
        digits < 12
        and not math.isclose(x, limit)
        and _nearest(x, digits) == _nearest(limit, digits)
    ):
        digits += 1
    return digits


def beside(x: float, limit: float, digits: int = 3) -> str:
    """Return a figure that is judged against a limit, so that a near miss does not read as a tie.

    >>> [beside(n, 1.5) for n in (1.23456, 1.4996, 1.5)]
    ['1.23', '1.4996', '1.5']
    """
    return figure(x, digits_apart(x, limit, digits))


def at_least(value: Value, digits: int = 4) -> str:
    """Return a positive value rounded up, so that whoever takes it as printed has enough.

    >>> at_least(27.2703), at_most(27.2799)
    ('27.28', '27.27')
    """
    return _towards(value, digits, lambda steps: math.ceil(steps - 1e-7))


def at_most(value: Value, digits: int = 4) -> str:
    """Return a positive value rounded down, so that whoever takes it as printed stays within it."""
    return _towards(value, digits, lambda steps: math.floor(steps + 1e-7))


def _towards(value: Value, digits: int, whole: Callable[[float], int]) -> str:
    x = float(value.magnitude if isinstance(value, pint.Quantity) else value)
    step = 10.0 ** (math.floor(math.log10(x)) + 1 - digits)
    bound = whole(x / step) * step
    return as_text(bound * value.units if isinstance(value, pint.Quantity) else bound, digits)


def _figures(x: Floats, digits: int) -> str:
    if isinstance(x, float) or np.ndim(x) == 0:
        return figure(float(x), digits)
    flat = np.ravel(x)
    return f"[{', '.join(figure(v, digits) for v in flat[:6])}{', …' if flat.size > 6 else ''}]"


@lru_cache(maxsize=256)
def _unit_text(registry: int, unit: Any) -> str:
    # `registry` keeps the cache from comparing units of two registries, which pint refuses.
    text = f"{unit:~P}".replace("μ", "µ")
    return {"rpm": "rev/min", "deg": "°"}.get(text, text)


def as_text(value: Value, digits: int = 4) -> str:
    """Return a number or quantity as plain text, such as "27.27 mm"."""
    if not isinstance(value, pint.Quantity):
        return _figures(value, digits)
    unit = _unit_text(id(type(value)), value.units)
    return f"{_figures(value.magnitude, digits)}{'' if unit == '°' else ' '}{unit}".strip()


def as_tex(value: Value, digits: int = 4) -> str:
    """Return a number or quantity as TeX, without the dollar signs."""
    magnitude = value.magnitude if isinstance(value, pint.Quantity) else value
    figures = _figures(magnitude, digits)
    unit = as_text(value, digits).removeprefix(figures)
    figures = re.sub(r"e(-?\d+)", r" \\times 10^{\1}", figures)
    figures = figures.replace("∞", r"\infty").replace("…", r"\ldots")
    unit = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda m: f"^{{{unicodedata.normalize('NFKC', m[0])}}}", unit)
    unit = re.sub("[A-Za-z]+", lambda m: rf"\mathrm{{{m[0]}}}", unit).replace(" ", r"\ ")
    for sign, tex in {"·": r"{\cdot}", "°": r"{}^\circ", "µ": r"\mu", "%": r"\%"}.items():
        unit = unit.replace(sign, tex)
    return figures + unit.replace("−", "-").replace("Δ", r"\Delta")


def unit_word(value: Quantity) -> str:
    """Return a quantity's unit for a sentence, where "in in" would not read."""
    unit = f"{value.units:~P}"
    return "inches" if unit == "in" else unit


def symbol(name: str, tex: bool) -> str:
    r"""Return a variable's name as a symbol: its first letter, and the rest as a subscript.

    >>> symbol("Kfs", True), symbol("sigma_a_prime", True), symbol("sigma_a_prime", False)
    ('K_{fs}', "\\sigma'_{a}", 'σa′')
    """
    if name.startswith("sqrt_"):
        inner = symbol(name.removeprefix("sqrt_"), tex)
        return rf"\sqrt{{{inner}}}" if tex else f"√{inner}"
    primed, name = name.endswith("_prime"), name.removesuffix("_prime")
    head, _, below = name.partition("_")
    if head not in _GREEK:
        head, below = name[0], name[1:].lstrip("_")
        if head == "l":  # which would look like a 1
            head = r"\ell" if tex else "ℓ"
    elif tex:
        head = "\\" + head
    else:
        case = "CAPITAL" if head[0].isupper() else "SMALL"
        head = unicodedata.lookup(f"GREEK {case} LETTER {head.upper().replace('MBD', 'MD')}")
    if not tex:
        return head + ("_" if len(below) > 3 else "") + below + "′" * primed
    below = below.replace("_", ",")
    below = rf"\mathrm{{{below}}}" if re.search("[a-z]{3}", below) and below != "fsm" else below
    return head + "'" * primed + (f"_{{{below}}}" if below else "")


def formula(
    text: str, tex: bool, values: Mapping[str, Value] | None = None, digits: int = 4
) -> str:
    """Lay a formula out with its symbols or, given values, with the numbers put in.

    >>> formula("16 * A / (pi * d**3)", tex=False)
    '16 A / (π d³)'
    >>> formula("1 + q * (Kt - 1)", tex=False, values={"q": 0.8, "Kt": 2.7})
    '1 + 0.8 × (2.7 - 1)'
    """
    return _Layout(tex, values, digits).write(ast.parse(text, mode="eval").body)[0]


class _Layout:
    def __init__(self, tex: bool, values: Mapping[str, Value] | None, digits: int) -> None:
        self.tex, self.values, self.digits = tex, values, digits
        self.stacked = tex  # a fraction within a fraction would be tiny, so it takes a slash

    def write(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant(value=int() | float() as x):
                return self.number(x, 6)
            case ast.Name(id=name) if self.values is None or name == "pi":
                return symbol(name, self.tex), _ATOM
            case ast.Name(id=name) if self.values is not None:
                return self.number(self.values[name], self.digits)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "-" + self.held(operand, _PRODUCT), _SUM
            case ast.BinOp(left=left, op=op, right=right):
                return self.operation(left, op, right)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name, ", ".join(self.write(a)[0] for a in arguments))
        raise ValueError(f"cannot lay out {ast.unparse(node)}")

    def number(self, value: Value, digits: int) -> tuple[str, int]:
        text = (as_tex if self.tex else as_text)(value, digits)
        if text.startswith("-"):
            return text, _SUM
        return text, _ATOM if re.fullmatch(r"[\d.]+", text) else _PRODUCT

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)" if self.tex else f"({text})"

    def held(self, node: ast.expr, least: int) -> str:
        text, hold = self.write(node)
        return text if hold >= least else self.bracket(text)

    def operation(self, left: ast.expr, op: ast.operator, right: ast.expr) -> tuple[str, int]:
        if isinstance(op, ast.Add | ast.Sub):
            sign = "+" if isinstance(op, ast.Add) else "-"
            return f"{self.write(left)[0]} {sign} {self.held(right, _PRODUCT)}", _SUM
        if isinstance(op, ast.Mult):
            after = self.held(right, _PRODUCT)
            if self.values is None and not after[0].isdigit():
                times = r"\," if self.tex else " "
            else:
                times = r" \times " if self.tex else " × "
            # Text such as "n / π (A + B)" would read as if A + B were below the line.
            divides = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div)
            least = _POWER if divides and not self.stacked else _PRODUCT
            return self.held(left, least) + times + after, _PRODUCT
        if isinstance(op, ast.Div) and self.stacked:
            self.stacked = False
            above, below = self.write(left)[0], self.write(right)[0]
            self.stacked = True
            return rf"\frac{{{above}}}{{{below}}}", _PRODUCT
        if isinstance(op, ast.Div):
            return f"{self.held(left, _PRODUCT)} / {self.held(right, _POWER)}", _PRODUCT
        base, power = self.held(left, _ATOM), self.write(right)[0]
        if self.tex:
            power = re.sub(r"^\\frac\{(\w+)\}\{(\w+)\}$", r"\1/\2", power)
            return (f"{{{base}}}" if "'" in base else base) + f"^{{{power}}}", _POWER
        if re.fullmatch(r"-?\d+", power):
            return base + power.translate(_RAISED), _POWER
        return f"{base}^({power.replace(' / ', '/')})", _POWER

    def call(self, name: str, inside: str) -> tuple[str, int]:
        if name == "abs":
            return (rf"\left\lvert {inside}\right\rvert " if self.tex else f"|{inside}|"), _ATOM
        if name == "sqrt":
            return (rf"\sqrt{{{inside}}}" if self.tex else f"√({inside})"), _POWER
        name = name.removesuffix("10")  # the textbooks' log is to base 10
        return "\\" * self.tex + name + self.bracket(inside), _POWER
