"""Writing exercises that check themselves. The names below are the public ones."""

from shaftlib.base.notation import as_tex, as_text, unit_word

from .answers import Expression, Mistake, Numeric
from .problems import Problem, Recipe, Variant, maths

__all__ = [
    "Expression", "Mistake", "Numeric", "Problem", "Recipe", "Variant", "as_tex", "as_text",
    "maths", "unit_word",
]  # fmt: skip
