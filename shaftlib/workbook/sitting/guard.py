"""Watching a lesson's names, so that a student's own cell cannot break the cells after it."""

import re
from collections.abc import Callable, Collection
from typing import Any

from IPython.display import display

from shaftlib.base.errors import InputError
from shaftlib.workbook.prose import Prose

from . import live, scratch
from .cells import Cell, published, read

_CHANGED = (
    "✎ **These are your own numbers now.** The cells below will use them. The figures that the "
    "text quotes, and its pictures, are still the book's."
)


def _listed(names: Collection[str]) -> str:
    return ", ".join(f"`{name}`" for name in sorted(names))


def _same(one: Any, other: Any) -> bool:
    return one is other or (_is_algebra(one) and _is_algebra(other) and one == other)


def _is_algebra(value: Any) -> bool:
    return any(str(kind.__module__).startswith("sympy.") for kind in type(value).__mro__)


class Guard:
    """It keeps the value that the lesson's own cell last gave each name."""

    def __init__(self, shell: Any, number: str, exercise: Callable[[str], Any]) -> None:
        self.shell, self.number, self.cells = shell, number, published(number)
        self.kept: dict[str, Any] = {}
        self.overwritten: dict[str, Any] = {}  # the student's values, of which they were told
        self._ids: dict[Cell, str | None] = {}  # under which each of the lesson's cells was run
        self._exercise = exercise

    def start(self) -> None:
        self.shell.events.register("pre_run_cell", self._before)
        self.shell.events.register("post_run_cell", self._after)
        self.shell.register_magic_function(self.restore, "line")
        self.shell.set_custom_exc((NameError,), lambda _, *error, **__: self._not_run(*error))

    def stop(self) -> None:
        self.shell.events.unregister("pre_run_cell", self._before)
        self.shell.events.unregister("post_run_cell", self._after)

    def _original(self, cell: Cell) -> Cell | None:
        """Return the lesson's cell that this one is, edited or not. Not every front end has ids."""
        for ours in self.cells:
            known = cell.id is not None and cell.id in (ours.id, self._ids.get(ours))
            if known or cell.source == ours.source:
                return ours
        free = (ours for ours in self.cells if cell.id is None or ours not in self._ids)
        return next((ours for ours in free if ours.names and cell.resembles(ours)), None)

    def _before(self, info: Any) -> None:
        if scratch.running.get():
            return
        names = self.shell.user_ns
        for name in re.findall(r"\b(ex[0-9]+)\.", info.raw_cell):
            if name not in names and any(name in cell.names for cell in self.cells):
                names[name] = self._exercise(f"{self.number}.{name[2:]}")
        cell = read(info.raw_cell, info.cell_id)
        if self.overwritten and "%restore" not in cell.source.split("\n") and self._original(cell):
            # Another load or steel is an experiment. A number in place of a symbol is a wreck.
            harmful = [name for name in self.overwritten if self._harms(name)]
            if harmful:
                display(self._put_back(harmful))

    def _harms(self, name: str) -> bool:
        ours, theirs = self.kept[name], self.overwritten[name]
        numbers = all(isinstance(value, int | float) for value in (ours, theirs))
        alike = type(ours) is type(theirs) and not isinstance(ours, dict | list | tuple)
        return not (numbers or alike) or _is_algebra(ours) or callable(ours)

    def _after(self, result: Any) -> None:
        if scratch.running.get() or result is None or result.info is None:
            return
        names, cell = self.shell.user_ns, read(result.info.raw_cell, result.info.cell_id)
        if ours := self._original(cell):
            self._ids.setdefault(ours, cell.id)
            self.kept |= {name: names[name] for name in ours.names & cell.names & names.keys()}
            changed = ours.data and ours.data != cell.data and "exercise(" not in ours.source
            if changed and cell.id in (None, ours.id) and result.success:
                display(Prose(_CHANGED))
        self.kept = {name: value for name, value in self.kept.items() if name in names}
        now = {name: names[name] for name, x in self.kept.items() if not _same(names[name], x)}
        new = [
            n for n, x in now.items() if n in cell.names or x is not self.overwritten.get(n, self)
        ]
        self.overwritten = now
        if new:
            self._tell(new)

    def _tell(self, names: list[str]) -> None:
        several = len(names) > 1
        it = "them" if several else "it"
        said = f"⚠ **This cell has overwritten the lesson's {_listed(names)}.** "
        if harmful := [name for name in names if self._harms(name)]:
            which = it if harmful == names else _listed(harmful)
            said += f"The lesson's next cell will put {which} back. "
        if harmful != names:
            rest = _listed(set(names) - set(harmful))
            said += f"The cells below will use your {rest}, and no longer give the book's figures. "
        said += (
            f"To put {it} back now, run `%restore`. In a cell that begins `%%scratch`, "
            "any name is safe to use."
        )
        note = live.text(said)
        undo = live.button(f"Put {it} back", lambda: live.say(note, self.restore().markdown()))
        live.show(live.frame(note, undo), said)

    def restore(self, line: str = "") -> Prose:
        """Give the lesson's names the values that its own cells gave them."""
        if not self.overwritten:
            return Prose("None of the lesson's names is overwritten.")
        return self._put_back(list(self.overwritten))

    def _put_back(self, names: list[str]) -> Prose:
        for name in names:
            self.shell.user_ns[name] = self.kept[name]
            del self.overwritten[name]
        return Prose(f"↩ Put back the lesson's own {_listed(names)}.")

    def _not_run(self, kind: type, error: NameError, trace: Any) -> None:
        """Show a NameError, or say that the lesson's cell for that name has not been run."""
        if any(error.name in cell.names for cell in self.cells):
            advice = InputError(
                f"{error.name} comes from one of the lesson's cells, which has not been run since "
                "the kernel started. If that is further up, choose Run → Run All Above Selected "
                "Cell, and then run this one."
            )
            self.shell.showtraceback((InputError, advice, None))
        else:
            self.shell.showtraceback((kind, error, trace))
