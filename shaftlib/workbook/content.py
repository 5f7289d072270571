"""Finding what a lesson needs besides its notebook, in the course's notebooks/content.

A student's copy of a lesson has no such folder beside it. It finds the installed one.
"""

import importlib
import pkgutil
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from shaftlib.base.errors import InputError, quoted

from . import course

# This makes the folders there subpackages of this module.
__path__ = [str(course.notebooks() / "content")]


@cache
def numbers() -> tuple[str, ...]:
    """Return the lessons' numbers, "00" upwards."""
    names = (found.name for found in pkgutil.iter_modules(__path__))
    return tuple(sorted(n.removeprefix("lesson") for n in names if n.startswith("lesson")))


def split(name: object, argument: str) -> tuple[str, str]:
    """Return the lesson's number and the rest, from a name such as "05.2" or "5"."""
    number, _, rest = str(name).strip().partition(".")
    if number.zfill(2) not in numbers():
        raise InputError(
            f"{argument} = {quoted(name)} does not begin with a lesson's number, "
            f"{numbers()[0]} to {numbers()[-1]}."
        )
    return number.zfill(2), rest


def number_of(path: str) -> str | None:
    """Return the number of the lesson that a notebook is a copy of, going by its name."""
    name = Path(path).name
    return next((file.name[:2] for file in course.lessons() if name.startswith(file.stem)), None)


def part(number: str, name: str) -> ModuleType:
    """Return a lesson's "exercises", "explorer", "figures", "predictions" or "proofs"."""
    return importlib.import_module(f"{__name__}.lesson{number}.{name}")


def brief_terms() -> Any:
    """Return the Terms of each design brief."""
    return importlib.import_module(f"{__name__}.briefs").BRIEFS
