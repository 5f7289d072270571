"""The student's answers, kept in their folder. If that fails, only the keeping is lost."""

import json
import os
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from shaftlib.base.errors import InputError
from shaftlib.base.files import read_text, write_atomically

FILE, FORMAT = ".shaftlib-answers.json", 1
Entries = dict[str, dict[str, Any]]


def as_published() -> bool:
    """Return whether the lessons are being run as the course's own test, and not by a student."""
    return os.environ.get("SHAFTLIB_AS_PUBLISHED") == "1"


class _Newer(Exception):
    """The file is in a format that a later release wrote."""


class Record:
    """Entries by name, such as "05.3 0 SI shigley11". The latest to be written comes last.

    The file is read again before each use, since every open lesson has a kernel of its own.
    """

    def __init__(self, path: Path | None) -> None:
        self.path, self.trouble = path, ""
        self._unsaved: Entries = {}
        self._damage = ""

    def _stored(self) -> Entries:
        if self.path is None or not os.path.exists(self.path):
            return {}
        stored = json.loads(read_text(self.path, 5_000_000))
        if stored["format"] > FORMAT:
            raise _Newer
        return {name: dict(entry) for name, entry in stored["entries"].items()}

    def entries(self) -> Entries:
        stored: Entries = {}
        try:
            stored = self._stored()
        except _Newer:
            self.path, self.trouble = None, f"{FILE} was written by a newer shaftlib."
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            self._set_aside()
        return {name: x for name, x in stored.items() if name not in self._unsaved} | self._unsaved

    def _set_aside(self) -> None:
        assert self.path is not None
        names = (self.path.with_name(f"{FILE}.damaged{k or ''}") for k in range(1000))
        try:
            aside = self.path.rename(next(name for name in names if not name.exists()))
            self._damage = f"Your earlier answers could not be read. They are in {aside.name}. "
        except (OSError, StopIteration):
            self.path, self.trouble = None, f"{FILE} cannot be read."

    def get(self, name: str) -> dict[str, Any]:
        return self.entries().get(name, {})

    def note(self, name: str, **facts: Any) -> None:
        """Add to an entry."""
        entries = self.entries()
        self._unsaved.pop(name, None)
        entries[name] = self._unsaved[name] = entries.pop(name, {}) | facts
        if self.path is not None:
            self.trouble = "This folder cannot be written to."
            with suppress(InputError, OSError):
                text = json.dumps({"format": FORMAT, "entries": entries}, indent=1)
                write_atomically(self.path, text)
                self._unsaved, self.trouble = {}, ""

    def warning(self) -> str:
        """Say why answers are not being kept, if they are not."""
        unkept = self.trouble and f"{self.trouble} Your answers last only until the kernel stops."
        return self._damage + unkept


@cache
def _record_in(folder: str | None) -> Record:
    return Record(Path(folder, FILE) if folder else None)


def record() -> Record:
    """Return the record in the kernel's folder, which is the notebook's."""
    with suppress(OSError):  # the folder may have been deleted
        return _record_in(None if as_published() else os.getcwd())
    return _record_in(None)
