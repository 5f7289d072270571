"""Reading what an author passes to the kit, so that a slip shows at once and not to a student."""

from collections.abc import Iterable
from typing import Any

from shaftlib.base.units import expect


def several(value: Any, wanted: Any, name: str, example: str) -> tuple[Any, ...]:
    """Return a list's items, which must be of a type. One item alone counts as a list of one."""
    alone = isinstance(value, wanted | str) or not isinstance(value, Iterable)
    items = (value,) if alone else tuple(value)
    for item in items:
        expect(item, wanted, name, example)
    return items
