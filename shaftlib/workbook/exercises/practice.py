"""A student's work on an exercise, whether it is typed on its card or in a cell."""

import dis
import inspect
import itertools
from collections.abc import Callable
from typing import Any, TypeVar

from IPython.core.getipython import get_ipython
from IPython.display import display

from shaftlib.base.keywords import public
from shaftlib.base.notation import as_text
from shaftlib.base.units import system_named
from shaftlib.base.working import Shown
from shaftlib.materials.conventions import convention_named
from shaftlib.workbook.prose import Prose
from shaftlib.workbook.sitting.record import record

from .answers import blank, only
from .coaching import Coach
from .feedback import Feedback
from .problems import Problem, Recipe
from .showing import Exercise, recipe_named, variant

_Shown = TypeVar("_Shown", bound=Shown)


class Work:
    """An exercise at its present numbers, and its entry in the record."""

    def __init__(
        self,
        name: str | Recipe,
        seed: int | str = 0,
        units: str | None = None,
        convention: str = "shigley11",
    ) -> None:
        self.exercise, self.seed, self._name = variant(name, seed, units, convention), seed, name
        system = system_named(units or recipe_named(name)[1].units)
        self._setting = system, convention_named(convention).name
        self.label = self.exercise.name or self.exercise.title
        self.answered: Callable[[], object] = tuple  # tells its card of an answer from a cell

    def _key(self, seed: int | str) -> str:
        return " ".join([self.label, str(seed), *self._setting])

    def entry(self) -> dict[str, Any]:
        return record().get(self._key(self.seed))

    def judge(self, answer: Any, steps: dict[str, Any]) -> Feedback:
        verdict = self.exercise.check(answer, **steps)
        answer, placed = Coach(self.exercise.problem).placed(answer, steps)
        typed = {self.exercise.problem.steps[k].name: _typed(x) for k, x in placed.items()}
        facts: dict[str, Any] = {"answer": _typed(answer), "steps": typed, "status": verdict.status}
        if verdict.status in ("right", "wrong"):
            facts["right"] = bool(verdict)
        if typed or not blank(answer):
            record().note(self._key(self.seed), **facts)
        return verdict

    def solution(self) -> Prose:
        if not self.entry().get("right"):
            record().note(self._key(self.seed), shown=True)
        return self.exercise.solution()

    def renew(self) -> None:
        """Take the next numbers that the student has neither solved nor been shown."""
        entries = record().entries()
        for seed in itertools.count(self.seed + 1 if isinstance(self.seed, int) else 1):
            if not any(map(entries.get(self._key(seed), {}).get, ("right", "shown"))):
                self.exercise, self.seed = variant(self._name, seed, *self._setting), seed
                return


def _typed(reply: Any) -> str:
    """Return a reply as it would be typed on the card."""
    if blank(reply := only(reply)):
        return ""
    if isinstance(reply, float) or hasattr(reply, "units"):
        return as_text(reply, 6)
    return str(getattr(reply, "rhs", reply))[:400]


def _not_lost(result: _Shown) -> _Shown:
    """Display a result that the student's cell is about to drop, not being its last line."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("shaftlib."):
        frame = frame.f_back
    if frame and frame.f_globals.get("__name__") == "__main__":
        after = (i for i in dis.get_instructions(frame.f_code) if i.offset > frame.f_lasti)
        if next(after).opname == "POP_TOP":
            display(result)
    return result


def _cell_number() -> int:
    return getattr(get_ipython(), "execution_count", 0)


@public
class Practice(Exercise):
    """What `exercise` returns in a kernel. It follows its card's numbers, and records answers."""

    _work: Work
    _cell: int

    def __init__(self, work: Work) -> None:
        name, title = work.exercise.name, work.exercise.title
        vars(self).update(name=name, title=title, _work=work, _cell=_cell_number())

    @property
    def problem(self) -> Problem:
        return self._work.exercise.problem

    def check(self, answer: Any = ..., **steps: Any) -> Feedback:
        verdict = self._work.judge(answer, steps)
        self._work.answered()
        return _not_lost(verdict)

    def hint(self, number: int = 1) -> Prose:
        return _not_lost(self._work.exercise.hint(number))

    def solution(self) -> Prose:
        return _not_lost(self._work.solution())

    def _ipython_display_(self) -> None:
        # As its own cell's last line, it would otherwise be shown a second time.
        if _cell_number() != self._cell:
            display(Prose(self.markdown()))
