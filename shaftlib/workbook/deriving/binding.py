"""A sympy formula with a value for each symbol: what `evaluate` and `sliders` both start from."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from shaftlib.base import reading, units
from shaftlib.base.arithmetic import is_a_sum, worked_out
from shaftlib.base.errors import InputError, caution, quoted
from shaftlib.base.names import bare
from shaftlib.base.notation import as_text
from shaftlib.base.registry import Quantity, Unit, made, unit_of
from shaftlib.base.working import Note

from . import dimensions
from .dimensions import NUMBER, RADIAN, Powers, alike, measures, powers_of, written

# A product is sound in any units, so there only a symbol's name can show that one was forgotten.
_HAS_UNIT = re.compile(
    r"[ABDEFGIJLMPTW]|EI|ell|[dr]|d[eiop]|[FMTW][amrt12]|S(e|ut|y|f|a|m)|(sigma|tau|omega).*"
)


@dataclass(frozen=True)
class Formula:
    """An expression as it was given, the left side that names it, and the same worked out."""

    name: Any
    shown: Any
    expr: Any

    @property
    def symbols(self) -> set[Any]:
        return set(self.expr.free_symbols)


def in_exponents(expr: Any) -> set[Any]:
    return set().union(*(power.exp.free_symbols for power in expr.atoms(sp.Pow)))


def read_formula(given: Any) -> Formula:
    if isinstance(given, list | tuple) and len(given) == 1:  # as sp.solve returns it
        (given,) = given
    name, shown = given.args if isinstance(given, sp.Eq) else (None, given)
    if name is not None and shown.is_number and name.free_symbols:
        raise InputError(
            f"The right side of {written(name)} = {written(shown)} has no symbols. "
            "Solve for the one that you want first, with sp.solve."
        )
    if isinstance(shown, int | float | units.registry.Quantity | sp.logic.boolalg.BooleanAtom) or (
        isinstance(shown, sp.Expr) and shown.is_number
    ):
        raise InputError(
            f"The formula is already {quoted(shown)}, with no symbols left. If you gave a "
            "symbol's name to a number, run the cell that makes the symbols again."
        )
    if not isinstance(shown, sp.Expr) or shown.is_Matrix:
        raise InputError(
            f"The formula {quoted(given)} is not one sympy expression or equation, "
            "such as 32 * M / (sp.pi * d**3)."
        )
    expr = shown.doit()
    if left := expr.atoms(sp.Derivative, sp.Integral, sp.Limit):
        raise InputError(f"sympy cannot work out {written(min(left, key=str))}.")
    unknown = {f: sp.Symbol(f.name) for f in expr.atoms(AppliedUndef)}  # such as σ(r)
    if len(set(unknown.values())) < len(unknown):
        raise InputError(f"Put a formula in place of {', '.join(sorted(map(str, unknown)))} first.")
    return Formula(name, shown.xreplace(unknown), expr.xreplace(unknown))


def match(formulas: Collection[Formula], keywords: Collection[str]) -> dict[str, Any]:
    """Return the symbol that each keyword means. Every symbol needs one."""
    needed = set().union(*(f.symbols for f in formulas))
    symbols = sorted(needed.union(*(f.shown.free_symbols for f in formulas)), key=str)
    names = [bare(s) for s in symbols]
    typed = {s: s.name if names.count(bare(s)) > 1 else bare(s) for s in symbols}
    found: dict[str, Any] = {}
    for keyword in keywords:
        meant = [s for s in symbols if s.name == keyword]
        meant = meant or [s for s in symbols if bare(s) == bare(keyword)]
        if len(meant) > 1 and meant[0].name == meant[1].name:
            raise InputError(
                f"The formula has two different symbols called {meant[0]}, made with different "
                "assumptions. Make the symbol once, and derive the formula again."
            )
        if len(meant) > 1:
            raise InputError(
                f"{keyword} could be {' or '.join(map(str, meant))}. Give each name in full, "
                f"as in **{{{meant[0].name!r}: …}}."
            )
        if not meant:
            is_result = any(f.name is not None and bare(f.name) == bare(keyword) for f in formulas)
            raise InputError(
                f"{keyword} is the result, so it takes no value. To find another symbol, use "
                "sp.solve first."
                if is_result
                else f"The formula has no symbol {keyword}. It has {', '.join(typed.values())}. "
                f"If {keyword} was a number when the formula was made, make it a symbol again."
            )
        if meant[0] in found.values():
            raise InputError(f"{meant[0]} is given twice, the second time as {keyword}.")
        found[keyword] = meant[0]
    if missing := [typed[s] for s in symbols if s in needed and s not in found.values()]:
        raise InputError(f"The formula needs a value for {', '.join(missing)}.")
    return found


@dataclass(frozen=True)
class Value:
    """What was given for a keyword: a number in the unit that was typed."""

    keyword: str
    given: Any
    x: float
    unit: Unit

    @property
    def si(self) -> float:
        # Rounded, so that 300 mm and 0.3 m lie on the same side of a step.
        return float(f"{self.x * self.unit.scale + self.unit.offset:.15g}")

    @property
    def quantity(self) -> Quantity:
        return made(self.x, self.unit)

    @property
    def powers(self) -> Powers:
        return powers_of(self.unit) if self.unit.roots or self.x else None

    @property
    def in_turns(self) -> bool:
        """Whether it is a shaft speed that was not typed in rad/s."""
        return measures(self.powers, "rad/s") and self.unit.scale != 1

    def __str__(self) -> str:
        return f"{self.keyword} = {quoted(self.given)}"


def read_value(keyword: str, given: Any, turning: bool = False) -> Value:
    """Read one value. Cycles are a count, unless a speed is `turning` them into a time."""
    try:
        quantity = units.Q(given)
    except InputError as error:
        if isinstance(given, str) and is_a_sum(given):
            with suppress(InputError):
                return read_value(keyword, worked_out(given))
        raise InputError(str(error).replace("quantity", keyword, 1)) from None
    x, unit = units.single(quantity.magnitude, keyword), unit_of(tuple(quantity.unit_items()))
    if isinstance(given, str):
        spelling = reading.split(given)[1]
        if spelling.lower() in ("cycle", "cycles") and not turning:
            unit = unit_of("")
        elif re.fullmatch(r"m\d*|mass|rho", bare(keyword)):  # where "lb" is no force
            second = unit_of(spelling, second=True)
            if any(measures(powers_of(second), mass) for mass in ("kg", "kg/m", "kg/m^3")):
                unit = second
    value = Value(keyword, given, x, unit)
    if not abs(value.si) < units.LARGEST:
        raise InputError(f"{value} is {'too large' if math.isfinite(x) else 'not finite'}.")
    if any(root not in dimensions.ROOTS for root, _ in unit.roots):
        raise InputError(f"{value} is in {unit.unit:P}, which is not a unit of mechanics.")
    return value


def turning(values: Iterable[Value]) -> bool:
    return any(measures(value.powers, "rad/s") for value in values)


def read_values(given: Mapping[str, Any]) -> dict[str, Value]:
    values = {keyword: read_value(keyword, x) for keyword, x in given.items()}
    if turning(values.values()):
        for keyword, x in given.items():
            if isinstance(x, str) and "cycle" in x.lower():
                values[keyword] = read_value(keyword, x, turning=True)
    return values


def check_sign(symbol: Any, value: Value) -> None:
    """Refuse what contradicts a symbol's assumptions. Zero passes: a load may be absent."""
    for broken, word in (
        (symbol.is_nonnegative and value.si < 0, "positive"),
        (symbol.is_nonpositive and value.si > 0, "negative"),
        (symbol.is_integer and value.si % 1, "a whole number"),
    ):
        if broken:
            raise InputError(
                f"{value} cannot be used: the formula was derived for {symbol} being {word}."
            )


class Bound:
    """A formula whose values have been checked, with the unit of its result."""

    def __init__(self, formula: Formula, values: Mapping[Any, Value], unit: object = None) -> None:
        self.formula, self.notes = formula, list[Note]()
        self.system = units.system_of(*(value.quantity for value in values.values()))
        self.values = {s: v for s, v in values.items() if s in formula.symbols}
        for symbol, value in self.values.items():
            self._check_plain(symbol, value)
        powers = {symbol: value.powers for symbol, value in self.values.items()}
        if not any(measures(p, "s") for p in powers.values()):
            # Only a time makes an angle of a speed: ω/√(k/m) is a ratio.
            powers = {s: p if alike(p, NUMBER) else p * (1 - RADIAN) for s, p in powers.items()}
        self.powers = dimensions.Measure(powers, self.numbers(), self.system).whole(formula.expr)
        absolute = self._settle_temperatures()
        for symbol, value in self.values.items():
            check_sign(symbol, value)
        self.unit = self._usual(absolute) if unit is None else self._asked(unit, absolute)
        self._mind_turns()

    def numbers(self) -> dict[Any, Any]:
        """Return the values in SI base units: exact, so that cos 90° and a + b - L are zero."""
        exponents = in_exponents(self.formula.expr)
        numbers = {}
        for symbol, value in self.values.items():
            if symbol in exponents and (value.si % 1 or abs(value.si) > 9):
                numbers[symbol] = sp.Float(value.si)  # an exact power could have endless digits
            elif value.unit == unit_of("deg"):
                numbers[symbol] = sp.Rational(repr(value.x)) * sp.pi / 180
            else:
                numbers[symbol] = sp.Rational(repr(value.si))
        return numbers

    def _check_plain(self, symbol: Any, value: Value) -> None:
        if value.unit.roots or not value.x or isinstance(value.given, units.registry.Quantity):
            return
        expr = self.formula.expr
        if abs(value.x) > 2 * math.pi and any(
            f.args[0] == symbol for f in expr.atoms(TrigonometricFunction)
        ):
            raise InputError(f'{value} has no unit. Write "{value.x:g} deg" or "{value.x:g} rad".')
        fitted = any(p.base.has(symbol) and not p.exp.is_Rational for p in expr.atoms(sp.Pow))
        others = any(v.unit.system for v in self.values.values())
        if others and not fitted and _HAS_UNIT.fullmatch(bare(symbol)):
            raise InputError(
                f"{value} has no unit, though other values have. Give it as text with its unit, "
                f"or as sl.Q({value.x:g}) if it is a plain number."
            )

    def _settle_temperatures(self) -> bool:
        """Tell °C on the thermometer from °C of rise. Return whether the result is the former."""
        expr, numbers = self.formula.expr, self.numbers()
        all_of = [s for s, v in self.values.items() if measures(v.powers, "K")]
        scaled = [s for s in all_of if self.values[s].unit.offset]
        if not scaled:
            return False
        for moved in (scaled, all_of):  # see what moving the scale's zero does to the result
            shifted = expr.xreplace({s: s + 7 for s in moved})
            if measures(self.powers, "K") and not dimensions.differ(shifted, expr + 7, numbers):
                if len(all_of) > 1 or not expr.is_Mul:
                    return True
            elif len(moved) > 1 and not dimensions.differ(shifted, expr, numbers):
                return False
        value = self.values[scaled[0]]
        if len(all_of) > 1:
            raise InputError(
                f"{value} could be a temperature or a rise in temperature. Write each rise "
                'as in "80 K" or "144 delta_degF".'
            )
        self.values[scaled[0]] = replace(value, unit=_rise(value.unit))
        self.notes.append(Note(f"{value.keyword} is taken as a change of temperature."))
        return False

    def _usual(self, absolute: bool) -> Unit:
        typed = [value.unit for value in self.values.values()]
        if absolute:
            return next(unit for unit in typed if unit.offset)
        if not alike(self.powers, NUMBER):
            return dimensions.customary(self.powers, self.system)
        named = self.formula.name is not None and self.formula.name.is_Symbol
        if self.powers is not None and self.powers[4] == 1:
            turns = any(value.in_turns for value in self.values.values())
            return unit_of("deg" if unit_of("deg") in typed else "rev" if turns else "rad")
        is_angle = named and re.match("theta|phi", bare(self.formula.name))
        return unit_of("rad" if is_angle and any(unit.roots for unit in typed) else "")

    def _asked(self, spelling: object, absolute: bool) -> Unit:
        unit = read_unit(spelling, self.powers, self.system)
        if absolute and "delta_" in f"{unit.unit:D}":
            raise InputError(
                f"unit = {quoted(spelling)} is a rise, but the result is a temperature."
            )
        if unit.offset and not absolute:
            if any(v.unit == unit_of("K") for v in self.values.values()):
                raise InputError(
                    f"unit = {quoted(spelling)} needs the temperatures in °C or °F, since one in K "
                    'could be a rise. For a rise, ask for "delta_degC" or "delta_degF".'
                )
            return _rise(unit)
        return unit

    def _mind_turns(self) -> None:
        """Say where a 2π has been put in, and caution where the formula may have its own."""
        expr = self.formula.expr
        counted = any(value.unit.roots == unit_of("rad").roots for value in self.values.values())
        for symbol, value in self.values.items():
            if value.in_turns:
                said = f"{value.keyword} = {as_text(value.quantity)} enters as "
                said += f"{as_text(made(value.si, unit_of('rad/s')))}."
                doubt = not bare(symbol).lower().startswith(("omega", "w")) and (
                    expr.has(sp.pi) or (measures(self.powers, "s") and not counted)
                )
                if doubt:
                    said = caution(
                        f"{said} If the formula counts turns, as π d n does, put {symbol}/(2π) "
                        f"in place of {symbol}. If it counts radians, call the speed omega."
                    )
                self.notes.append(Note(said, doubt))
        if measures(self.powers, "rad/s"):
            cure = 'Leave the 2π out, and ask for unit="Hz" or unit="rpm".'
            if expr.as_independent(*expr.free_symbols, as_Add=False)[0] * sp.pi in (sp.S.Half, 30):
                raise InputError(f"The formula turns rad/s into turns, which units do. {cure}")
            if re.fullmatch(r"f[n\d]?", bare(self.formula.name)):
                said = f"The formula is taken to give rad/s. Does it divide by 2π? {cure}"
                self.notes.append(Note(caution(said), caution=True))


def _rise(unit: Unit) -> Unit:
    return unit_of((("delta_" + next(iter(unit.powers)), 1),))


def read_unit(spelling: object, powers: Powers, system: Any) -> Unit:
    """Return the unit that `unit=` names, if the result can be given in it."""
    if not isinstance(spelling, str):
        raise InputError(f'unit = {quoted(spelling)} must be text, such as "mm".')
    units.Q(1, spelling)  # says what is wrong with one that cannot be read
    if spelling.lower() in ("cycle", "cycles") and alike(powers, NUMBER):
        return unit_of("rev" if powers is not None and powers[4] else "")
    unit = unit_of(spelling, second=measures(powers, "kg"))  # where "lb" is no force
    if alike(powers_of(unit), powers):
        return unit
    raise InputError(
        f"unit = {quoted(spelling)} is {dimensions.noun(powers_of(unit), system)}, "
        f"but the result is {dimensions.noun(powers, system)}. Check the formula, and that each "
        "value has its unit."
    )
