"""Sympy's results, set as a textbook sets them."""

from collections.abc import Mapping
from typing import Any

import sympy as sp


def latex(expr: Any, names: Mapping[sp.Symbol, str] | None = None) -> str:
    """Return TeX for a sympy object. `names` gives TeX to put in the place of some symbols."""
    shown = {symbol: rf"\left({tex}\right)" for symbol, tex in (names or {}).items()}
    return str(sp.latex(expr, symbol_names=shown, ln_notation=True))


def install(shell: Any) -> None:
    """Make an IPython shell show sympy's results with `latex`."""
    formatter = shell.display_formatter.formatters["text/latex"]
    for kind in (sp.Basic, sp.MatrixBase):
        formatter.for_type(kind, lambda expr: rf"$\displaystyle {latex(expr)}$")
