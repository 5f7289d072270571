"""The design bench, as a notebook sees it."""

import os
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from shaftlib.base import units
from shaftlib.base.errors import InputError, quiet, quoted
from shaftlib.base.keywords import public
from shaftlib.base.working import escape
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.review.review import Review
from shaftlib.workbook.drawing.style import Bundle, bundled

from .panel import Panel
from .work import File, TakenError, Work

_STILL = "In a running notebook this is a design bench: change a part, and the review follows."


@public
class Bench:
    """A shaft to be changed by hand. It displays as a widget."""

    def __init__(self, work: Work, path: str) -> None:
        self._work, self._path = work, path
        self._panel: Panel | None = None  # made when it is first shown

    @property
    def shaft(self) -> Shaft:
        """The design as it stands, without any edit that is refused."""
        return self.review.shaft

    @property
    def review(self) -> Review:
        """The review of that design."""
        return self._work.now.review

    def undo(self) -> None:
        """Take back the last change, if there is one."""
        (self._panel or self._work).undo()

    def save(self, path: File | None = None, replace: bool = False) -> None:
        """Write the design file, with the comments of the one that was opened.

        It replaces only a file that is as the bench opened or saved it, unless `replace` is True.
        """
        units.expect(replace, bool, "replace", "True or False")
        if path is None:
            path = self._panel.file.value.strip() if self._panel else self._path
        if not (path := _named(path)):
            raise InputError('path is needed, such as "mine.toml".')
        try:
            self._work.save(path, replace)
        except TakenError as error:
            raise InputError(f"{error} Give another name, or replace=True.") from None

    def __repr__(self) -> str:
        with quiet():
            return f"Design bench. {self.review.summary()}"

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        """Offer the widget, and its picture and verdict for wherever widgets do not display."""
        panel = self._panel = self._panel or Panel(self._work, self._path)
        (data, metadata), live = bundled(panel.afresh()), {"shaftlib": {"live": True}}
        if get_ipython():  # an output shows only one of its forms, so the picture has its own
            display(panel.image._repr_mimebundle_() | data, metadata=metadata | live, raw=True)
        verdict = self.review.summary()
        stored = {"text/markdown": f"**{escape(verdict)}**\n\n*{_STILL}*", "text/plain": verdict}
        return panel.widget._repr_mimebundle_() | stored, live


def _named(path: Any) -> str:
    if not isinstance(path, os.PathLike):
        units.expect(path, str, "path", '"mine.toml"')
    return os.fspath(path)


@public
def bench(shaft_or_path: Shaft | File, path: File | None = None) -> Bench:
    """Return a bench on which to change a shaft or a design file, and see its review follow.

    `path` is where it offers to save; by default, the file that was opened.
    """
    if isinstance(shaft_or_path, Shaft):
        return Bench(Work(shaft_or_path, None), "" if path is None else _named(path))
    if not isinstance(shaft_or_path, str | os.PathLike):
        raise InputError(
            f'shaft_or_path = {quoted(shaft_or_path)} is not a Shaft or a "file.toml".'
        )
    work = Work(load_shaft(shaft_or_path), shaft_or_path)
    return Bench(work, _named(shaft_or_path if path is None else path))
