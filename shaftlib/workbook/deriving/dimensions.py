"""What a sympy expression measures, worked out from what its symbols measure."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from sympy.core.relational import Relational
from sympy.functions.elementary.trigonometric import InverseTrigonometricFunction

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.floats import System
from shaftlib.base.registry import Unit, unit_of

# The powers of ROOTS. None is that of a bare zero, which goes with anything.
Powers: TypeAlias = Any
# A radian is a pure number. It is counted only to tell an angle from a ratio.
ROOTS = ("meter", "gram", "second", "kelvin", "radian")
NUMBER, RADIAN = np.zeros(5), np.eye(5)[4]

_NAMED = (
    units.LENGTH, units.AREA, units.FORCE, units.LINE_LOAD, units.STRESS, units.MASS,
    units.DENSITY, units.POWER, units.SPEED,
)  # fmt: skip
_CUSTOMARY = [
    *((kind.noun, kind.SI, kind.US) for kind in _NAMED),
    ("a moment", "N*m", "lbf*in"),
    ("a temperature", "K", "delta_degF"),
    ("a time", "s", "s"),
    ("a velocity", "m/s", "ft/min"),
    ("an acceleration", "m/s^2", "in/s^2"),
    ("a shaft speed squared", "rad^2/s^2", "rad^2/s^2"),
    ("a time squared", "s^2", "s^2"),
    ("a bending stiffness", "N*m^2", "lbf*in^2"),
    ("a stress squared", "MPa^2", "kpsi^2"),
    ("a moment squared", "N^2*m^2", "lbf^2*in^2"),
    ("one over a stress", "1/MPa", "1/kpsi"),
    ("a mass per length", "kg/m", "lbm/in"),
    ("a moment of inertia", "kg*m^2", "lbm*in^2"),
]


def powers_of(unit: Unit) -> Powers:
    return np.array([dict(unit.roots).get(root, 0.0) for root in ROOTS], float)


def alike(one: Powers, other: Powers) -> bool:
    return one is None or other is None or np.allclose(one[:4], other[:4], atol=1e-9)


def measures(powers: Powers, spelling: str) -> bool:
    return powers is not None and alike(powers, powers_of(unit_of(spelling)))


def _row(powers: Powers) -> tuple[str, str, str] | None:
    return next((row for row in _CUSTOMARY if measures(powers, row[1])), None)


def customary(powers: Powers, system: System) -> Unit:
    """Return the unit in which a system gives such a quantity."""
    us = system == "US"
    if row := _row(powers):
        return unit_of(row[1 + us])
    length, mass, time, heat, _ = powers
    if mass and not math.isclose(time, -2 * mass) and not us:
        names = {"kilogram": mass, "meter": length, "second": time}
    else:
        force, size = ("force_pound", "inch") if us else ("newton", "millimeter")
        names = {force: mass, size: length - mass, "second": time + 2 * mass}
    names["delta_degree_Fahrenheit" if us else "kelvin"] = heat
    rounded = {name: round(float(power), 9) for name, power in names.items()}
    return unit_of(tuple((name, p if p % 1 else int(p)) for name, p in rounded.items() if p))


def noun(powers: Powers, system: System) -> str:
    """Return what such a quantity is, to follow "is"."""
    if alike(powers, NUMBER):
        return "a plain number"
    return row[0] if (row := _row(powers)) else f"in {customary(powers, system).unit:~P}"


def written(expr: Any) -> str:
    """Return a part of a formula as a message quotes it."""
    return quoted(sp.sstr(expr, full_prec=False))[1:-1]


def _simple(powers: Powers) -> bool:
    """Return whether roots up to the fourth could have left these powers."""
    return powers is None or np.allclose(12 * powers, np.round(12 * powers), atol=1e-7)


class Measure:
    """Follows units through an expression, and refuses one in which they do not add up."""

    def __init__(
        self, powers: Mapping[Any, Powers], numbers: Mapping[Any, Any], system: System
    ) -> None:
        self.powers, self.numbers, self.system = dict(powers), numbers, system
        self.logs: dict[Any, Powers] = {}
        self.fitted: list[Any] = []

    def whole(self, expr: Any) -> Powers:
        found = self.of(expr)
        self.refuse_fit(found)
        # log(a) - log(b) is sound if a change of units leaves it alone.
        change = np.array([0.31, 0.73, 1.37, 1.93, 0])
        moved = expr.xreplace({log: log + float(p @ change) for log, p in self.logs.items()})
        if self.logs and differ(expr, moved, self.numbers):
            log, powers = next(iter(self.logs.items()))
            raise self.not_plain(log.args[0], powers, "the argument of log")
        return found

    def refuse_fit(self, powers: Powers) -> None:
        if self.fitted and not _simple(powers):
            raise InputError(
                f"{written(self.fitted[0])} is an empirical power, which holds in one unit only. "
                f"Give {written(self.fitted[0].base)} as a plain number, in the unit of the fit."
            )

    def not_plain(self, part: Any, powers: Powers, role: str) -> InputError:
        return InputError(
            f"The units do not add up: {role} must be a plain number, "
            f"but {written(part)} is {noun(powers, self.system)}."
        )

    def plain(self, part: Any, role: str) -> None:
        if not alike(powers := self.of(part), NUMBER):
            raise self.not_plain(part, powers, role)

    def shared(self, terms: Iterable[Any]) -> Powers:
        """Return the powers of terms that are added or compared."""
        known = [(term, p) for term in terms if (p := self.of(term)) is not None]
        for term, powers in known[1:]:
            first, wanted = known[0]
            if not alike(powers, wanted):
                self.refuse_fit(powers - wanted)
                bare = sorted(
                    str(s)
                    for s in first.free_symbols | term.free_symbols
                    if self.powers[s] is not None and not self.powers[s].any()
                )
                raise InputError(
                    f"The units do not add up: {written(first)} is {noun(wanted, self.system)}, "
                    f"but {written(term)} is {noun(powers, self.system)}."
                    + f" Is a unit missing from {' or '.join(bare)}?"
                    * bool(bare)
                )
        return max((p for _, p in known), key=lambda p: abs(p[4]), default=None)

    def raised(self, expr: Any, base: Powers, exponent: Any) -> Powers:
        self.plain(exponent, "an exponent")
        if base is None or not base.any():
            return base
        power = number_at(exponent, self.numbers)
        if not math.isfinite(power.real):
            raise InputError(f"The exponent {written(exponent)} is not finite with these values.")
        if not _simple(found := base * power.real):
            self.fitted.append(expr)
        return found

    def product(self, factors: Any) -> Powers:
        found = [
            self.raised(f, self.of(f.base), f.exp) if f.is_Pow and f.free_symbols else self.of(f)
            for f in factors
        ]
        known = [p for p in found if p is not None]
        if len(known) < len(found):
            return None
        # A root of a ratio of angles is sound. An odd power of one alone depends on its unit.
        angles = {f: p[4] for f, p in zip(factors, known, strict=True) if p[4] and alike(p, NUMBER)}
        if round(2 * sum(angles.values()), 9) % 1:
            odd = next(factor for factor, power in angles.items() if power % 0.5)
            raise InputError(
                f"{written(odd)} is a power of an angle. Give a count of turns as a plain number."
            )
        return sum(known)

    def of(self, expr: Any) -> Powers:
        if expr.is_Symbol:
            return self.powers[expr]
        if not expr.free_symbols:
            return None if expr in (0, sp.oo, -sp.oo, sp.nan) else NUMBER
        if expr.is_Mul or expr.is_Pow:
            return self.product(sp.Mul.make_args(expr))
        if isinstance(expr, sp.Add | sp.Min | sp.Max | sp.Abs | sp.Mod | sp.re | sp.im):
            return self.shared(expr.args)
        if isinstance(expr, sp.UnevaluatedExpr):
            return self.of(expr.args[0])
        if isinstance(expr, sp.SingularityFunction):
            return self.raised(expr, self.shared(expr.args[:2]), expr.args[2])
        if isinstance(expr, sp.Piecewise):
            for _, condition in expr.args:
                for comparison in sorted(condition.atoms(Relational), key=str):
                    self.shared(comparison.args)
            return self.shared(piece for piece, _ in expr.args)
        if isinstance(expr, sp.sign | sp.Heaviside):
            self.of(expr.args[0])
            return NUMBER
        if isinstance(expr, sp.atan2):
            self.shared(expr.args)
            return RADIAN
        if isinstance(expr, sp.log):
            if not alike(powers := self.of(expr.args[0]), NUMBER):
                self.logs[expr] = powers
            return NUMBER
        if not isinstance(expr, sp.Function):
            raise InputError(f"sympy cannot work out {written(expr)}.")
        for argument in expr.args:
            self.plain(argument, f"the argument of {expr.func}")
        return RADIAN if isinstance(expr, InverseTrigonometricFunction) else NUMBER


def number_at(expr: Any, numbers: Mapping[Any, Any]) -> complex:
    """Return an expression's value, which is nan or infinite where it has none."""
    try:
        return complex(sp.N(expr.xreplace(numbers), 20))
    except (TypeError, ValueError, ArithmeticError):  # as when Max meets a complex number
        return complex(math.nan)


def differ(one: Any, other: Any, numbers: Mapping[Any, Any]) -> bool:
    a, b = number_at(one, numbers), number_at(other, numbers)
    return abs(a - b) > 1e-9 * max(abs(a), abs(b))
