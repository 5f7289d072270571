"""Writing exercises that check themselves. The names below are the public ones."""

from shaftlib.base.notation import as_tex, as_text, unit_word

from .answers import Numeric
from .expressions import Expression
from .feedback import Mistake
from .predictions import Prediction
from .problems import Problem, Recipe, Variant, maths
from .steps import Step

__all__ = [
    "Expression", "Mistake", "Numeric", "Prediction", "Problem", "Recipe", "Step", "Variant",
    "as_tex", "as_text", "maths", "unit_word",
]  # fmt: skip
