"""Making a shaft's changes in the file that it came from, so that its comments are kept."""

import os
from typing import Any

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.files import read_text
from shaftlib.base.names import plain
from shaftlib.shaft.design.reading import shaft_from, tidied
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.design.writing import LARGEST_FILE, as_toml

from .fitting import changes


def _spelt(table: Any, key: str) -> str:
    return next((own for own in table if plain(own) == plain(key)), key)


def _set(table: Any, keys: dict[str, Any]) -> None:
    for key, value in keys.items():
        if value is None:
            table.pop(_spelt(table, key), None)
        else:
            table[_spelt(table, key)] = value


def edited(path: str | os.PathLike[str], old: Shaft, new: Shaft) -> str:
    """Return the text of the file of one shaft, changed to describe another."""
    import tomlkit  # only here, so that importing shaftlib does not need it

    text = tidied(read_text(path, LARGEST_FILE))
    with quiet():
        if shaft_from(text) != old:
            raise InputError(f"{path} does not describe the shaft that was sized.")
        document, added = tomlkit.parse(text), ""
        for heading, number, keys in changes(old, new):
            tables: Any = document.get(_spelt(document, heading), []) if heading else [document]
            parts = tables if isinstance(tables, list) else [tables]
            if number <= len(parts):
                _set(parts[number - 1], keys)
            elif isinstance(tables, tomlkit.items.Array):
                tables.append(keys)
            else:
                added += f"\n[[{_spelt(document, heading)}]]\n{tomlkit.dumps(keys)}"
        changed = tomlkit.dumps(document).rstrip("\n") + "\n" + added
        try:
            if shaft_from(changed) == new:
                return changed
        except InputError:
            pass
    # One list under headings that are spelt two ways, say, cannot be edited in place.
    kept = "".join(f"# {line}\n" for line in text.splitlines())
    return f"{as_toml(new)}\n# The file that this was sized from:\n{kept}"
