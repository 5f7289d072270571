"""The proof cell: the derived form, the textbook's form and shaftlib must all agree."""

import inspect
import math
import random
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import pint
import sympy as sp

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.keywords import public
from shaftlib.base.names import bare, choose
from shaftlib.base.notation import as_text, figure
from shaftlib.base.units import Q, Quantity
from shaftlib.workbook import content
from shaftlib.workbook.prose import Prose


class ProofError(AssertionError):
    """A derivation, a textbook's figure and the library do not all agree."""

    def _render_traceback_(self) -> list[str]:
        return [f"\x1b[31mProofError\x1b[0m: {self}"]


@public
@dataclass(frozen=True)
class Proof:
    """What `prove` needs besides the student's result, kept off the lesson's page.

    `call` names the library's call for the reader. `where` is substituted into both forms.
    """

    textbook: Any
    library: Callable[..., Any] | None = None
    ranges: Mapping[Any, tuple[Any, Any]] | None = None
    call: str = "shaftlib"
    where: Mapping[Any, Any] = field(default_factory=dict)
    cases: int = 40
    tolerance: float = 1e-9


def _plainly_differ(one: sp.Expr, other: sp.Expr) -> bool:
    """Return whether numbers tell the two apart, which algebra can take minutes to do."""
    symbols, chance = sorted((one - other).free_symbols, key=str), random.Random(0)
    if any(symbol.is_integer or symbol.is_nonpositive for symbol in symbols):
        return False
    for _ in range(8):
        point = {symbol: sp.Float(chance.uniform(0.5, 2), 30) for symbol in symbols}
        with suppress(TypeError, ValueError):  # a form with an unknown function has no value
            a, b = (complex(form.subs(point)) for form in (one, other))
            if abs(a - b) > 1e-6 * max(abs(a), abs(b), 1e-6):
                return True
    return False


def _identical(one: sp.Expr, other: sp.Expr) -> bool:
    """Return whether sympy can reduce the two to the same thing."""
    if one != other and _plainly_differ(one, other):
        return False
    if one == other or sp.expand(one - other) == 0 or sp.simplify(one - other) == 0:
        return True
    if one.is_nonnegative and other.is_nonnegative:
        # simplify does not look under a root, but powers of such forms compare alike.
        return any(sp.simplify(sp.expand(one**k - other**k)) == 0 for k in (2, 3, 4))
    return False


def _draw(low: Any, high: Any, chance: random.Random) -> Quantity:
    start, end = Q(low), Q(high)
    a, b, u = start.magnitude, end.m_as(start.units), chance.random()
    # A range of many decades, such as cycles, is sampled in every one of them.
    return Q(a * (b / a) ** u if 0 < 100 * a < b else a + (b - a) * u) * start.units


def _base(value: Any) -> float:
    return float(value.to_base_units().magnitude if isinstance(value, pint.Quantity) else value)


@public
def prove(
    derived: Any,
    textbook: Any,
    library: Callable[..., Any] | None = None,
    ranges: Mapping[Any, tuple[Any, Any]] | None = None,
    *,
    cases: int = 40,
    tolerance: float = 1e-9,
) -> Prose:
    """Show that derived = textbook by algebra, and = library on seeded random inputs.

    `ranges` gives each symbol its lowest and highest value, such as Ma: ("10 N*m", "500 N*m").
    `library` takes them by name, less any underscore. The formula is evaluated in SI base units.
    In place of all three, a lesson names one of its proofs: prove(d_goodman, "05.goodman").

    >>> x = sp.Symbol("x")
    >>> prove((x + 1) ** 2, x**2 + 1)
    Traceback (most recent call last):
    shaftlib.workbook.deriving.proof.ProofError: The derived and textbook forms differ by 2*x.
    """
    if isinstance(textbook, str):
        number, rest = content.split(textbook, "proof")
        proofs = content.part(number, "proofs").PROOFS
        textbook = proofs[choose(rest, proofs, "proof")]
    if not isinstance(textbook, Proof):
        textbook = Proof(textbook, library, ranges, cases=cases, tolerance=tolerance)
    return _proved(derived, textbook)


def _proved(derived: Any, proof: Proof) -> Prose:
    library, ranges, cases, tolerance = proof.library, proof.ranges, proof.cases, proof.tolerance
    derived, textbook = (sp.sympify(form, strict=True) for form in (derived, proof.textbook))
    derived, textbook = (f.rhs if isinstance(f, sp.Eq) else f for f in (derived, textbook))
    derived, textbook = (form.subs(proof.where) for form in (derived, textbook))
    if not _identical(derived, textbook):
        short = sp.count_ops(derived - textbook) < 30
        by = f" by {sp.simplify(derived - textbook)}" if short else ""
        raise ProofError(f"The derived and textbook forms differ{by}.")
    if library is None:
        return Prose("✓ **Proved.** The two forms are the same, by algebra.")

    spans = {bare(symbol): span for symbol, span in (ranges or {}).items()}
    symbols = sorted(derived.free_symbols, key=str)
    parameters = {
        name: bare(name)
        for name, parameter in inspect.signature(library).parameters.items()
        if parameter.default is parameter.empty or bare(name) in spans
    }
    names = sorted({*map(bare, symbols), *parameters.values()})
    if missing := [name for name in names if name not in spans]:
        raise InputError(f"ranges has no lowest and highest value for {', '.join(missing)}.")
    formula = sp.lambdify(symbols, derived.rewrite(sp.SingularityFunction, sp.Piecewise), "math")
    chance = random.Random(0)
    for _ in range(cases):
        drawn = {name: _draw(*spans[name], chance) for name in names}
        values = {name: q.magnitude if not q.unit_items() else q for name, q in drawn.items()}
        expected = float(formula(*(_base(values[bare(symbol)]) for symbol in symbols)))
        with quiet():
            found = _base(library(**{name: values[key] for name, key in parameters.items()}))
        if not math.isclose(found, expected, rel_tol=tolerance):
            at = ", ".join(f"{name} = {as_text(value)}" for name, value in values.items())
            raise ProofError(
                f"shaftlib gives {figure(found, 7)} and the derivation {figure(expected, 7)} "
                f"(in SI base units) at {at}."
            )
    within = "" if tolerance <= 1e-6 else f", to {figure(100 * tolerance)} %"
    return Prose(
        "✓ **Proved.** The derived form equals the textbook's by algebra, and "
        f"`{proof.call}` agrees with it on {cases} random cases{within}."
    )
