"""The order and grouping in which a textbook writes a sum or a product.

Sympy sorts by its own rules, splits roots and powers into their factors, and clears roots from
below the line. This undoes that, and takes no step of algebra that a reader would have to follow.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import log10

OPERATORS = (sp.Derivative, sp.Integral, sp.Sum, sp.Product, sp.Limit)  # they act on what follows
_LEADING = list("nKkqfFRMTABESpw")  # letters that open a product: factors, then loads
_LONG = 4  # symbols; a bracket or a root with as many stands after its coefficient


@dataclass(frozen=True)
class Product:
    """A product as it is set: its sign, a fraction, and the factors that stand after that."""

    negative: bool
    above: list[Any]
    below: list[Any]
    after: list[Any]


def product(expr: Any) -> Product:
    """Return the arrangement of a product, or of anything else as a product of one factor."""
    factors = _flattened(expr)
    number = next((f for f in factors if f.is_Rational), sp.S.One)
    if number in factors:
        factors.remove(number)
    negative, factors = _signs_out(bool(number < 0), factors)
    number, factors = _one_root(abs(number), factors)
    number, factors = _surd_below(number, factors)
    factors = sorted(_one_power(_common_logarithm(factors)), key=_place_in_product)

    above = [f for f in factors if not _divides(f)]
    below = [_power(f.base, -f.exp) for f in factors if _divides(f)]
    above[:0] = [sp.Integer(number.p)] * (number.p != 1)
    below[:0] = [sp.Integer(number.q)] * (number.q != 1)
    coefficient = len(above) > 1 and not any(f.is_Add for f in below)
    after = [f for f in above if below and _stands_apart(f, len(above) == 1, coefficient)]
    return Product(negative, [f for f in above if f not in after], below, after)


def terms(expr: Any) -> list[Any]:
    """Return the terms of a sum in order, with a positive one first if there is any."""
    ordered = sorted(expr.args, key=lambda term: _place_in_sum(term, expr))
    first = next((i for i, term in enumerate(ordered) if not product(term).negative), 0)
    return [ordered.pop(first), *ordered]


def _flattened(expr: Any) -> list[Any]:
    if not expr.is_Mul or not expr.is_commutative:
        return [expr]
    return [factor for part in expr.args for factor in _flattened(part)]


def _split(factor: Any) -> tuple[Any, Any]:
    return (factor.base, factor.exp) if factor.is_Pow else (factor, sp.S.One)


def _power(base: Any, exponent: Any) -> Any:
    return base if exponent is sp.S.One else sp.Pow(base, exponent, evaluate=False)


def _joined(factors: Iterable[Any]) -> Any:
    return sp.Mul(*factors, evaluate=False)


def _divides(factor: Any) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Rational and factor.exp < 0)


def _signs_out(negative: bool, factors: list[Any]) -> tuple[bool, list[Any]]:
    """Write a(-b - c) as -a(b + c), and -a/(b - 1) as a/(1 - b)."""
    factors = list(factors)
    for i, (base, exponent) in enumerate(map(_split, factors)):
        minus = base.is_Add and all(term.as_coeff_Mul()[0].is_negative for term in base.args)
        if exponent.is_Integer and (minus or (base.is_Float and base < 0)):
            factors[i], negative = _power(-base, exponent), negative ^ bool(exponent % 2)
    for i, (base, exponent) in enumerate(map(_split, factors)):
        if negative and exponent is sp.S.NegativeOne and base.is_Add and -1 in base.args:
            factors[i], negative = _power(-base, exponent), False
    return negative, factors


def _one_root(number: Any, factors: list[Any]) -> tuple[Any, list[Any]]:
    """Put roots back under one sign. That holds only while at most one could be of a negative."""
    roots = [f for f in factors if f.is_Pow and f.exp.is_Rational and f.exp.q > 1]
    indices = Counter(f.exp.q for f in roots if not f.base.is_Rational)
    if not indices:
        return number, factors
    index = max(indices, key=lambda q: (indices[q], q))
    roots = [f for f in roots if index % f.exp.q == 0 or (index > 2 and f.exp.q % index == 0)]
    doubtful = [f for f in roots if not f.base.is_nonnegative and f.exp * index == 1]
    roots = [f for f in roots if f.base.is_nonnegative] + doubtful[:1]
    if len(roots) < 2:
        return number, factors
    rest = list((Counter(factors) - Counter(roots)).elements())
    if all(f.exp < 0 for f in roots):
        index = -index
    inside = [_power(f.base, f.exp * index) for f in roots if not f.base.is_Rational]
    constant = sp.Mul(*(f**index for f in roots if f.base.is_Rational))
    # The 2 of 2 (2/π)^(1/3) came out of the root. So did the 3 of √6/3.
    if index > 2 and any(f.base.is_number for f in roots):
        number, constant = sp.S.One, constant * number**index
    elif index == 2 and (shared := sp.gcd(constant, number.q)) > 1:
        number, constant = number * shared, constant / shared**2
    inside += [constant] * (constant != 1)
    return number, [*rest, _power(_joined(inside), sp.Rational(1, index))]


def _surd_below(number: Any, factors: list[Any]) -> tuple[Any, list[Any]]:
    """Write √3/48 as 1/(16√3)."""
    for i, (base, exponent) in enumerate(map(_split, factors)):
        if exponent is sp.S.Half and base.is_Integer and base > 1 and number.q % base == 0:
            return number * base, [*factors[:i], _power(base, -exponent), *factors[i + 1 :]]
    return number, factors


def _common_logarithm(factors: list[Any]) -> list[Any]:
    logs = [f for f in factors if isinstance(f, sp.log) and len(f.args) == 1]
    if len(logs) != 1 or factors.count(divisor := 1 / sp.log(10)) != 1:
        return factors
    return [log10(*f.args, evaluate=False) if f in logs else f for f in factors if f != divisor]


def _one_power(factors: list[Any]) -> list[Any]:
    """Write K²M² as (KM)², and A²/S² as (A/S)²."""
    powers = [_split(f) for f in factors if not f.is_number]
    if len(powers) < 2 or not all(base.is_Symbol and n.is_Integer for base, n in powers):
        return factors
    n = max(n for _, n in powers)
    if n < 2 or any(abs(m) != n for _, m in powers):
        return factors
    inside = _joined(_power(base, m / n) for base, m in powers)
    return [*(f for f in factors if f.is_number), _power(inside, n)]


def _stands_apart(factor: Any, alone: bool, coefficient: bool) -> bool:
    """Return whether a factor reads better after the fraction than on top of it."""
    base, exponent = _split(factor)
    if isinstance(base, (*OPERATORS, sp.SingularityFunction)):
        return not alone or isinstance(base, OPERATORS)
    if base.is_Atom:
        return False
    parts = list(sp.preorder_traversal(base))
    tall = any(_divides(p) or (p.is_Mul and product(p).below) for p in parts)
    long = coefficient and sum(p.is_Symbol for p in parts) >= _LONG
    return tall or long or bool(base.is_Mul and exponent.is_Integer)


def _name(symbol: Any) -> tuple[str, str]:
    """Return a symbol's letter and its subscript."""
    letter, _, below = str(symbol).lstrip("\\").partition("_")
    return letter.rstrip("'"), below.strip("{}")


def _place_in_product(factor: Any) -> tuple[Any, ...]:
    """Numbers, π, symbols, brackets, roots, functions, and last whatever acts on the rest."""
    base, exponent = _split(factor)
    if base.is_Atom and factor.is_number:
        return (0, not base.is_Number, not exponent.is_Integer, str(factor))
    if isinstance(base, (*OPERATORS, sp.SingularityFunction)):
        return (6, str(factor))
    if base.is_Function:
        return (5, isinstance(base, sp.log | log10), not isinstance(base, sp.sin), str(factor))
    if exponent.is_Rational and not exponent.is_Integer:
        return (4, str(factor))
    if not base.is_Atom:
        return (3, len(base.args), str(factor))
    letter, below = _name(base)
    rank = _LEADING.index(letter) if letter in _LEADING else len(_LEADING) + (letter == "x")
    return (1 if exponent.is_Integer else 2, rank, letter.islower(), letter, below)


def _place_in_sum(term: Any, whole: Any) -> tuple[Any, ...]:
    """Along the shaft; by falling powers; alternating before mean; then by the alphabet."""
    starts = [step.args[1] for step in term.atoms(sp.SingularityFunction)]
    along = sorted((a if a.is_Number else sp.oo, str(a) == "L", str(a)) for a in starts)
    factors = [_split(f) for f in _flattened(term)]
    order = max((b.derivative_count for b, _ in factors if b.is_Derivative), default=0)
    # 1 + q(Kt - 1) and 1 + ν, but k + 1.
    bare = any(t.is_Symbol and _name(t)[0] != "nu" for t in whole.args)
    constant = 0 if not term.is_Number else 1 if bare or len(whole.args) > 2 else -1
    root = any(n.is_Rational and not n.is_Integer and b.is_Add for b, n in factors)
    own = term.free_symbols - set.intersection(*(t.free_symbols for t in whole.args))
    subscripts = {below for letter, below in map(_name, own) if letter != "x"}  # x_a is a place
    phase = 0 if "a" in subscripts else 2 if "m" in subscripts else 1
    dividing = {b for b, n in factors if n.is_negative}
    names = sorted((symbol in dividing, _name(symbol)) for symbol in own)
    degree = _degree(term, _unknown(whole))
    return (along, constant, -order, root, -degree, phase, names, sp.default_sort_key(term))


def _degree(term: Any, symbol: Any) -> int:
    powers = map(_split, _flattened(term))
    return sum(int(n) for base, n in powers if base == symbol and n.is_Integer and n > 0)


def _unknown(whole: Any) -> Any:
    """Return the symbol in which a sum is a polynomial: x, or the u of u² + bu + c."""
    bare = {_split(term.as_coeff_Mul()[1])[0] for term in whole.args}
    for symbol in sorted(whole.free_symbols, key=lambda symbol: (str(symbol) != "x", str(symbol))):
        degrees = {_degree(term, symbol) for term in whole.args} - {0}
        if str(symbol) == "x" or (symbol in bare and len(degrees) > 1):
            return symbol
    return None
