"""Matching a typed name, such as "Hot Rolled" or "DE-Goodman", to an entry of a table."""

import re
from collections.abc import Collection, Iterable, Mapping

from .errors import InputError, quoted


def plain(name: str) -> str:
    """Return a name without its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def bare(name: object) -> str:
    """Return a symbol's name without its markup: S_ut and S_{ut} are both Sut."""
    return re.sub(r"[\W_]", "", str(name))


def joined(words: Iterable[str]) -> str:
    """Return one or more words as "a, b and c"."""
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def choose(
    typed: object, known: Collection[str], argument: str, aliases: Mapping[str, str] | None = None
) -> str:
    """Return the entry of `known` that was meant, or raise an error that lists the nearest.

    >>> choose("Hot Rolled", ["ground", "hot-rolled"], "finish")
    'hot-rolled'
    """
    if isinstance(typed, str) and typed in known:
        return typed
    names = list(known)
    spellings = {plain(alias): name for alias, name in (aliases or {}).items()}
    spellings |= {plain(name): name for name in names}
    text = typed[:200] if isinstance(typed, str) else ""
    if plain(text) in spellings:
        return spellings[plain(text)]
    close = nearest(text, names, aliases)
    message = f"{argument} = {quoted(typed)} is not known.{did_you_mean(close)}"
    if len(names) <= 20 or not close:
        message += f" The choices are: {', '.join(names)}."
    raise InputError(message)


def did_you_mean(names: Iterable[str]) -> str:
    """Return the question, with a space before it, or nothing if there are no names."""
    listed = " or ".join(map(quoted, names))
    return listed and f" Did you mean {listed}?"


def nearest(typed: str, known: list[str], aliases: Mapping[str, str] | None = None) -> list[str]:
    """Return the names of which a text is a part, or else a misspelling.

    Mere likeness is not enough: "helix_angle" is like "mesh_angle", and means something else.

    >>> nearest("angle", ["mesh_angle", "x"]), nearest("lenght", ["length"]), nearest("Fx", ["x"])
    (['mesh_angle'], ['length'], [])
    """
    spellings, words = {name: name for name in known} | dict(aliases or {}), _words(typed)
    # A single letter is a symbol of its own: d is no part of r_over_d.
    found = {name for s, name in spellings.items() if len(typed) > 1 and set() < words <= _words(s)}
    found = found or {name for s, name in spellings.items() if _one_slip(plain(typed), plain(s))}
    return [name for name in known if name in found][:8]


def _words(name: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", name.casefold()))


def _one_slip(typed: str, name: str) -> bool:
    """Return whether one letter is missing, added, changed or swapped with the next.

    In a short symbol or at the first letter, that makes another word: Kf for Kt, height for weight.
    """
    same = next((i for i, letter in enumerate(typed) if letter != name[i : i + 1]), len(typed))
    a, b = typed[same:], name[same:]
    swapped = a[1::-1] + a[2:] == b
    return same > 0 and len(name) > 3 and (a[1:] in (b, b[1:]) or a == b[1:] or swapped)
