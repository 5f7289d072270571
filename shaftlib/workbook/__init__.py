"""The teaching kit. The names below are the public ones, and all that a lesson imports.

Each is loaded when first asked for, so that a command does not wait for sympy and matplotlib.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .beginning import begin
    from .briefs.judging import brief
    from .deriving.comparing import compare, warnings_shown
    from .deriving.evaluating import evaluate
    from .deriving.proof import Proof, ProofError, prove
    from .designing.bench import bench
    from .drawing.campbell import campbell
    from .drawing.diagrams import diagrams
    from .drawing.style import picture
    from .exercises.cards import exercise
    from .exercises.predictions import explanation, predict
    from .exercises.standing import progress
    from .exploring.explorer import explorer
    from .exploring.plotting import sliders
    from .prose import table
    from .reference import formula_sheet
    from .terms import glossary
    from .workshop.blueprint import blueprint

__all__ = [
    "Proof", "ProofError", "begin", "bench", "blueprint", "brief", "campbell", "compare",
    "diagrams", "evaluate", "exercise", "explanation", "explorer", "formula_sheet", "glossary",
    "picture", "predict", "progress", "prove", "sliders", "table", "warnings_shown",
]  # fmt: skip

_MODULES = {
    "briefs.judging": ("brief",),
    "designing.bench": ("bench",),
    "deriving.comparing": ("compare", "warnings_shown"),
    "deriving.evaluating": ("evaluate",),
    "exploring.plotting": ("sliders",),
    "reference": ("formula_sheet",),
    "terms": ("glossary",),
    "prose": ("table",),
    "exercises.cards": ("exercise",),
    "exercises.predictions": ("explanation", "predict"),
    "exercises.standing": ("progress",),
    "beginning": ("begin",),
    "exploring.explorer": ("explorer",),
    "drawing.campbell": ("campbell",),
    "drawing.diagrams": ("diagrams",),
    "deriving.proof": ("Proof", "ProofError", "prove"),
    "drawing.style": ("picture",),
    "workshop.blueprint": ("blueprint",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
