"""Exercises that check themselves."""

from dataclasses import dataclass, field
from typing import Any

from ..conventions import convention_named
from ..errors import InputError, quoted
from ..keywords import public
from ..units import system_named
from ..working import Shown
from . import _lessons
from .answers import Choice, Feedback
from .problems import Problem, Recipe
from .prose import Prose


@public
@dataclass(frozen=True)
class Exercise(Shown):
    """One variant of an exercise. It displays as its question."""

    name: str
    title: str
    _problem: Problem = field(repr=False)

    def check(self, answer: Any = ...) -> Feedback:
        """Judge an answer: text such as "27.3 mm", a number, a letter or a sympy expression."""
        return self._problem.answer.judge(answer)

    def hint(self, number: int = 1) -> Prose:
        """Return the first hint, or a later one."""
        hints = self._problem.hints
        if number not in range(1, len(hints) + 1):
            raise InputError(f"There is no hint {quoted(number)}: this exercise has {len(hints)}.")
        more = f" `.hint({number + 1})` says more." if number < len(hints) else ""
        return Prose(f"**Hint.** {hints[int(number) - 1]}{more}")

    def solution(self) -> Prose:
        """Return the worked solution."""
        parts = [p if isinstance(p, str) else p.markdown() for p in self._problem.solution]
        return Prose("\n\n".join([f"**Answer:** {self._problem.answer.shown()}", *parts]))

    def _statement(self) -> str:
        answer = self._problem.answer
        options = f"\n\n{answer.listing()}" if isinstance(answer, Choice) else ""
        return self._problem.question + options

    def markdown(self) -> str:
        stop = "" if self.title.endswith("?") else "."
        return f"**Exercise {self.name}. {self.title}{stop}** {self._statement()}"

    def text(self) -> str:
        return self.markdown().replace("**", "")


def recipes(lesson: str) -> dict[str, Recipe]:
    """Return a lesson's exercises by name: "05.1", "05.2" and so on."""
    number, _ = _lessons.split(lesson, "lesson")
    listed = _lessons.part(number, "exercises").EXERCISES
    return {f"{number}.{i}": recipe for i, recipe in enumerate(listed, 1)}


def variant(
    name: str, seed: int | str = 0, units: str | None = None, convention: str = "shigley11"
) -> Exercise:
    """Return an exercise without showing it."""
    number, rest = _lessons.split(name, "exercise")
    known, full = recipes(number), f"{number}.{rest}"
    if full not in known:
        raise InputError(f"exercise = {quoted(name)} is not one of {', '.join(known)}.")
    system = None if units is None else system_named(units)
    problem = known[full].problem(f"{full}/{seed}", system, convention_named(convention).name)
    return Exercise(full, known[full].title, problem)


@public
def exercise(
    name: str, seed: int | str = 0, units: str | None = None, convention: str = "shigley11"
) -> Exercise:
    """Show an exercise's question, and return it to be answered. Another seed, other numbers."""
    from IPython.core.getipython import get_ipython
    from IPython.display import display

    made = variant(name, seed, units, convention)
    if shell := get_ipython():
        display(Prose(made.markdown()))
        cell = shell.execution_count

        def show_again() -> None:
            if shell.execution_count != cell:
                display(Prose(made.markdown()))

        # As its own cell's last line, it would otherwise be shown a second time.
        vars(made)["_ipython_display_"] = show_again
    return made
