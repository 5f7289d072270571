"""Getting a kernel ready for a lesson."""

import os
from typing import Any

from IPython.core.getipython import get_ipython

from shaftlib.base.keywords import public

from . import content
from .exercises.practice import Practice, Work
from .sitting import live, scratch
from .sitting.guard import Guard

_NOT_RUNNING = (
    "▶ **This lesson is not running yet.** What you see was stored. Choose *Run → Run All Cells* "
    "to bring its sliders and answer boxes to life."
)
_guards: dict[Any, Guard] = {}


def _watch(shell: Any, number: str) -> None:
    scratch.install(shell)
    if (guard := _guards.get(shell)) is None or guard.number != number:
        if guard:
            guard.stop()
        _guards[shell] = Guard(shell, number, lambda name: Practice(Work(name)))
        _guards[shell].start()


@public
def begin(lesson: str) -> None:
    """Start a lesson: set its results as a textbook would, and guard its names."""
    from .deriving import printing  # it imports sympy, which would slow a kernel's start

    number, _ = content.split(lesson, "lesson")
    if shell := get_ipython():
        _watch(shell, number)
        printing.install(shell)
        running = "✓ **The lesson is running.** Go down the page with Shift+Enter."
        live.show(live.frame(live.text(running)), _NOT_RUNNING)


def load_ipython_extension(shell: Any) -> None:
    """Watch from the kernel's start, for a student who begins in the middle of the page."""
    if number := content.number_of(os.environ.get("JPY_SESSION_NAME", "")):
        _watch(shell, number)
