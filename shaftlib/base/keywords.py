"""Saying what to write in place of a keyword, or a design file's key, that is not known."""

import functools
import inspect
from collections.abc import Callable, Collection, Iterable
from typing import Any, TypeVar

from .errors import InputError, Refusal, quoted
from .names import did_you_mean, nearest, plain
from .tables import table

_Public = TypeVar("_Public", bound=Callable[..., Any])


class CallError(InputError, TypeError):
    """The arguments do not fit the call. Python itself raises a TypeError for that."""


def instead_of(key: str, known: Collection[str]) -> str:
    """Return advice on a key that is not among the known ones, with a space before it."""
    word = plain(key[:200])
    for row in table("keywords")["advice"]:
        if word in row["typed"].split() and set(row["where"].split()) <= set(known):
            return f" {row['say']}"
    # The case of a single letter is part of its meaning: N is not n, nor d D.
    meant = [name for name in known if plain(name) == word and len(word) > 1]
    for name, others in table("keywords")["synonyms"].items():
        meant += [name] * (name in known and word in others.split())
    return did_you_mean(meant or nearest(key[:200], list(known)))


def key_named(key: object, known: Collection[str], noun: str = "key") -> str:
    """Return the key of a design that was meant. Letter case and punctuation make no difference."""
    if isinstance(key, str):
        if key in known:
            return key
        for name in known:
            if plain(name) == plain(key[:200]):
                return name
    advice = instead_of(key, known) if isinstance(key, str) else ""
    raise InputError(
        f"{noun} = {quoted(key)} is not known.{advice} The choices are: {', '.join(known)}."
    )


def public(target: _Public) -> _Public:
    """Make a function, or a class and its methods, explain a call that does not fit."""
    if not isinstance(target, type):
        return passing_on()(target)
    for name, member in list(vars(target).items()):
        if inspect.isfunction(member) and (name == "__init__" or not name.startswith("_")):
            setattr(target, name, _explaining(member, ()))
    return target


def passing_on(*keywords: str) -> Callable[[_Public], _Public]:
    """Do as `public` does, for a function that passes these keywords on through its `**`."""
    return lambda function: _explaining(function, keywords)


def _explaining(function: Callable[..., Any], passed_on: Iterable[str]) -> Any:
    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            return function(*args, **kwargs)
        except Refusal as refusal:
            given = inspect.signature(function).bind(*args, **kwargs)
            raise refusal.naming(**given.arguments | kwargs) from None
        except TypeError:  # looked into only now, so that a sound call costs nothing
            if fault := _misfit(function, list(passed_on), args, kwargs):
                raise CallError(fault) from None
            raise

    return call


def _misfit(
    function: Callable[..., Any], passed_on: list[str], args: Any, kwargs: dict[str, Any]
) -> str:
    """Return what is wrong with a call's arguments, if anything."""
    signature, title = inspect.signature(function), function.__qualname__.removesuffix(".__init__")
    every = signature.parameters.values()
    named = [p for p in every if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    known = [p.name for p in named if p.name != "self"] + passed_on
    takes = f"It takes {', '.join(known) or 'no arguments'}."
    wrong = [key for key in kwargs if key not in known][:4]
    if wrong and (passed_on or all(p.kind != p.VAR_KEYWORD for p in every)):
        advice = "".join(dict.fromkeys(instead_of(key, known) for key in wrong))
        return f"{title}() has no argument {' or '.join(map(quoted, wrong))}.{advice} {takes}"
    try:
        given = signature.bind_partial(*args, **kwargs).arguments
    except TypeError as error:
        return f"{title}() got {error}. Give them by name. {takes}"
    missing = [p.name for p in named if p.default is p.empty and p.name not in given]
    advice = "".join(
        f" {say}" for name, say in table("keywords")["missing"].items() if name in missing
    )
    return f"{title}() needs {' and '.join(missing)}.{advice} {takes}" if missing else ""
