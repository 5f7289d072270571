"""Sympy's results as TeX, set as a textbook sets them. `arranging` decides what stands where."""

import math
import re
from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import log10
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE, precedence

from shaftlib.base.notation import as_tex

from .arranging import OPERATORS, Product, product, terms

_NAMED = {sp.sin: r"\sin", sp.cos: r"\cos", sp.tan: r"\tan", sp.log: r"\ln", log10: r"\log_{10}"}
_FLOAT_BITS = 53


def latex(expr: Any, names: Mapping[sp.Symbol, str] | None = None) -> str:
    r"""Return TeX for a sympy object, without dollar signs.

    `names` gives the TeX of a number, with its unit, to put in the place of a symbol.

    >>> n, M, S = sp.symbols("n M S", positive=True)
    >>> print(latex(sp.cbrt(32 * n * M / (sp.pi * S))))
    \left(\frac{32 n M}{\pi S}\right)^{1/3}
    >>> print(latex(n * M, {n: "2", M: "-70"}))
    2 \times \left(-70\right)
    """
    return str(_Printer(names or {}).bare(expr))


def install(shell: Any) -> None:
    """Make an IPython shell show sympy's results with `latex`, and lists of them too."""

    def shown(result: Any) -> str | None:
        return rf"$\displaystyle {latex(result)}$" if _symbolic(result) else None

    for kind in (sp.Basic, sp.MatrixBase, list, tuple, dict):
        shell.display_formatter.formatters["text/latex"].for_type(kind, shown)


def _symbolic(result: Any) -> bool:
    if type(result) in (list, tuple, dict):
        parts = result.items() if isinstance(result, dict) else result
        return bool(result) and all(map(_symbolic, parts))
    return isinstance(result, sp.Basic | sp.MatrixBase)


def _bracket(tex: str) -> str:
    if r"\left[" in tex:
        return rf"\left\{{{tex}\right\}}"
    return rf"\left[{tex}\right]" if r"\left(" in tex else rf"\left({tex}\right)"


class _Printer(LatexPrinter):  # type: ignore[misc]
    def __init__(self, names: Mapping[sp.Symbol, str]) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self.names = names
        self.raised = False  # a fraction in an exponent takes a slash

    def bare(self, expr: Any) -> str:
        """Return TeX for a place where a minus sign needs no bracket."""
        named = isinstance(expr, sp.Symbol) and expr in self.names
        return self.names[expr] if named else str(self._print(expr))

    def _print_Symbol(self, expr: Any, style: str = "plain") -> str:
        if expr in self.names:
            tex = self.names[expr]
            return _bracket(tex) if tex.startswith("-") else tex
        # A word is upright, but the fsm of Kfsm is three letters.
        tex = super()._print_Symbol(expr, style)
        return re.sub(r"_\{(?!fsm\})([A-Za-z]{3,})\}", r"_{\\mathrm{\1}}", tex)

    def _print_Float(self, expr: Any) -> str:
        x, bits = float(expr), expr._prec  # noqa: SLF001 (sympy has no public name for it)
        if bits > _FLOAT_BITS or not math.isfinite(x) or (x == 0) != expr.is_zero:
            return str(super()._print_Float(expr))
        if bits < _FLOAT_BITS:  # evalf was told how many digits
            digits = max(1, round(bits * math.log10(2)) - 1)
        else:  # a short figure was typed, and is kept whole
            digits = 6 if math.isclose(x, float(f"{x:.5e}"), rel_tol=1e-14) else 4
        return as_tex(x, digits)

    def _print_Rational(self, expr: Any) -> str:
        return str(expr.p) if expr.q == 1 else self.signed(product(expr))

    def _print_Add(self, expr: Any, order: Any = None) -> str:
        if not expr.is_commutative:
            return str(super()._print_Add(expr, order))
        tex = ""
        for term in terms(expr):
            parts = product(term)
            sign = (" - " if tex else "-") if parts.negative else " + " * bool(tex)
            tex += sign + self.unsigned(parts)
        return tex

    def _print_Mul(self, expr: Any) -> str:
        if not expr.is_commutative:
            return self.row(list(expr.args))
        return self.signed(product(expr))

    def _print_Pow(self, expr: Any) -> str:
        return self.signed(product(expr)) if expr.is_commutative else self.factor(expr)

    def _print_Function(self, expr: Any, exp: str | None = None) -> str:
        if expr.func not in _NAMED:
            return str(super()._print_Function(expr, exp))
        (argument,) = expr.args
        name = _NAMED[expr.func] + (f"^{{{exp}}}" if exp else "")
        if argument.is_Symbol and argument not in self.names:
            return f"{name} {self.bare(argument)}"
        return name + _bracket(self.bare(argument))

    def _print_log(self, expr: Any, exp: str | None = None) -> str:
        if len(expr.args) > 1:  # sympy's own printer would drop the base
            return rf"\log_{{{self.bare(expr.args[1])}}}" + _bracket(self.bare(expr.args[0]))
        return self._print_Function(expr, exp)

    _print_log10 = _print_Function

    def signed(self, parts: Product) -> str:
        return "-" * parts.negative + self.unsigned(parts)

    def unsigned(self, parts: Product) -> str:
        if not parts.below:
            return self.row(parts.above)
        if self.raised and not parts.after:
            below = self.row(parts.below)
            plain = len(parts.below) == 1 and (parts.below[0].is_Add or " " not in below)
            return f"{self.row(parts.above)}/{below if plain else _bracket(below)}"
        above, below = (
            self.bare(side[0]) if len(side) == 1 and not side[0].is_Pow else self.row(side)
            for side in (parts.above, parts.below)
        )
        return self.row(parts.after, rf"\frac{{{above}}}{{{below}}}")

    def row(self, factors: list[Any], tex: str = "") -> str:
        """Return factors side by side, after `tex`, with a cross wherever numbers would touch."""
        numbered = open_ended = False
        for i, factor in enumerate(factors, 1):
            piece = self.factor(factor)
            if isinstance(factor, OPERATORS) and i < len(factors):
                piece = _bracket(piece)
            base = factor.base if factor.is_Pow else factor
            cross = numbered or base in self.names or piece[0].isdigit()
            cross |= open_ended and base.func not in _NAMED  # or sin x |y| reads as sin(x |y|)
            tex += (r" \times " if cross else " ") * bool(tex) + piece
            numbered, open_ended = base in self.names, base.func in _NAMED
        return tex or "1"

    def factor(self, expr: Any) -> str:
        if expr.is_Pow:
            return self.power(expr.base, expr.exp)
        tex = str(self._print(expr))
        inner = expr.args[0] if isinstance(expr, sp.UnevaluatedExpr) else expr
        loose = precedence(inner) <= PRECEDENCE["Mul"] and not isinstance(inner, OPERATORS)
        return _bracket(tex) if loose or tex.startswith(("-", r"\frac{1}")) else tex

    def power(self, base: Any, exponent: Any) -> str:
        if exponent is sp.S.Half:
            return rf"\sqrt{{{self.bare(base)}}}"
        was_raised, self.raised = self.raised, True
        raised = self.bare(exponent)
        self.raised = was_raised
        if isinstance(base, sp.sin | sp.cos | sp.tan) and exponent.is_Integer and exponent > 0:
            return self._print_Function(base, raised)
        tex = self.bare(base)
        if base.is_Number or base in self.names:
            plain = bool(re.fullmatch(r"[\d.]+", tex))
        else:
            plain = base.is_Atom and "^" not in tex and not re.fullmatch("[A-Z]{2,}", tex)
        tex = _bracket(tex) if not plain else f"{{{tex}}}" if "'" in tex else tex
        return f"{tex}^{{{raised}}}"
