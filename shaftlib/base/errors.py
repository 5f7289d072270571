"""The one error and the one warning that shaftlib raises."""

import inspect
import linecache
import os
import sysconfig
import traceback
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_quiet = ContextVar("quiet", default=False)


class InputError(ValueError):
    """An argument cannot be used. The message names it, its value and what is wanted."""

    def _render_traceback_(self) -> list[str]:
        """Show in a notebook as the user's own lines and the message, without the libraries'."""
        libraries = tuple(sysconfig.get_path(kind) for kind in ("stdlib", "purelib", "platlib"))
        lines = []
        places = traceback.extract_tb(self.__traceback__)
        for (frame, _), at in zip(traceback.walk_tb(self.__traceback__), places, strict=False):
            module = frame.f_globals.get("__name__", "")
            if at.lineno and not (
                module.startswith("shaftlib.") or at.filename.startswith(libraries)
            ):
                file = "" if module == "__main__" else f"{os.path.basename(at.filename)}, "
                last = min(at.end_lineno or at.lineno, at.lineno + 7)
                for number in range(at.lineno, last + 1):
                    lines.append(
                        f"{file}line {number}: {linecache.getline(at.filename, number)}".rstrip()
                    )
        return [*lines[-16:], f"\x1b[31mInputError\x1b[0m: {self}"]


class Refusal(InputError):
    """Raised among plain floats. Its message has a {name} for each argument that it quotes."""

    def naming(self, /, **typed: object) -> InputError:
        """Return the error as the user is to read it. `@public` calls this with the arguments."""
        return InputError(str(self).format_map({name: quoted(x) for name, x in typed.items()}))


class RangeWarning(UserWarning):
    """A curve fit or table was used outside its range. The message says what was done instead."""


def caution(message: str) -> str:
    """Raise a RangeWarning at the user's own line, and return its text for the working."""
    if not _quiet.get():
        frame, level = inspect.currentframe(), 1
        while (
            frame and frame.f_back and frame.f_globals.get("__name__", "").startswith("shaftlib.")
        ):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, RangeWarning, stacklevel=level)
    return message


def cautioned(sentences: Iterable[str]) -> tuple[str, ...]:
    """Warn of each of these, and return them for a result's `cautions`."""
    return tuple(map(caution, sentences))


@contextmanager
def quiet() -> Iterator[None]:
    """Hold back RangeWarnings, for trial values. Results still list them in `cautions`."""
    token = _quiet.set(True)
    try:
        yield
    finally:
        _quiet.reset(token)


def quoted(value: object) -> str:
    """Return a value as an error message should repeat it: recognisable, and never long."""
    try:
        text = " ".join(str(value).split())
    except ValueError:  # Python refuses to print an integer of thousands of digits
        text = "a huge number"
    text = text if len(text) <= 60 else text[:57] + "…"
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    return f'"{text}"' if isinstance(value, str) else text
