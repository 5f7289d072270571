"""The keys of a shaft that say how it is run."""

import re
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted

from .keys import Key

_RATE = re.compile(r"(?i)(.+?)(?: starts)? ?(?:/|per |an? ) ?(?:(h|hr|hour)|min|minute)")


def rotation_named(value: Any, name: str) -> str:
    """Read the sense in which the shaft turns."""
    typed = value.replace("−", "-").replace(" ", "").lower() if isinstance(value, str) else ""
    if typed not in ("+x", "-x"):
        raise InputError(
            f'{name} = {quoted(value)} must be "+x", which is clockwise as seen from the left '
            'end, or "-x".'
        )
    return typed


def starts_key() -> Any:
    """Return the field for a number of starts: in the whole life, or in each hour of running."""

    def read(value: Any, name: str) -> tuple[Any, tuple[float, bool]]:
        if isinstance(value, str) and (rate := _RATE.fullmatch(value.strip()[:100])):
            return value, (units.number(rate[1], name, least=0) / (3600 if rate[2] else 60), True)
        if not units.has_kind(value, None):
            raise InputError(
                f"{name} = {quoted(value)} must be a number for the whole life, such as 20000, or "
                'one for each hour of running, such as "4 per hour".'
            )
        count = units.number(value, name, least=0)
        return int(count) if count.is_integer() else count, (count, False)

    return Key(read).field()
