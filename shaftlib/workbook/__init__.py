"""The teaching kit. The names below are the public ones, and all that a lesson imports.

Each is loaded when first asked for, so that a command does not wait for sympy and matplotlib.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .briefs.judging import brief
    from .deriving.comparing import compare, warnings_shown
    from .deriving.proof import ProofError, prove
    from .drawing.diagrams import diagrams
    from .drawing.style import picture
    from .exercises.showing import exercise
    from .exploring.explorer import explorer
    from .prose import table

__all__ = [
    "ProofError", "brief", "compare", "diagrams", "exercise", "explorer", "picture", "prove",
    "table", "warnings_shown",
]  # fmt: skip

_MODULES = {
    "briefs.judging": ("brief",),
    "deriving.comparing": ("compare", "warnings_shown"),
    "prose": ("table",),
    "exercises.showing": ("exercise",),
    "exploring.explorer": ("explorer",),
    "drawing.diagrams": ("diagrams",),
    "deriving.proof": ("ProofError", "prove"),
    "drawing.style": ("picture",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
