"""Making a shaft's changes in its file's text, part by part, so that comments stay in place."""

import os
import re
from contextlib import suppress
from typing import Any, NamedTuple

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.files import read_text
from shaftlib.base.names import plain
from shaftlib.shaft.design.reading import shaft_from, tidied
from shaftlib.shaft.design.shaft import LISTS, Shaft
from shaftlib.shaft.design.writing import LARGEST_FILE, as_toml
from shaftlib.shaft.typed.entry import given

WHOLE = "shaft"  # the heading of the shaft's own settings, which are edited as a part is
# A part begins with the comments that stand right above its heading.
_PART = re.compile(r"(?m)^(?:[ \t]*+#.*+\n){0,100}+[ \t]*+\[\[([\w \t-]+)\]\].*\n")
_COMMENT = re.compile(r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'|(#.*)""")  # text is matched to be skipped


class Row(NamedTuple):
    """One part's keys, and its index among its kind in the design that was opened."""

    values: dict[str, Any]
    origin: int | None = None


Rows = dict[str, tuple[Row, ...]]  # by heading


def edited(path: str | os.PathLike[str], old: Shaft, new: Shaft) -> str:
    """Return the text of one shaft's file, changed to describe the same shaft in other sizes."""

    def rows(shaft: Shaft) -> Rows:
        found: Rows = {WHOLE: (Row({}),)}
        for heading, name in LISTS.items():
            parts, known = enumerate(getattr(shaft, name)), len(getattr(old, name))
            found[heading] = tuple(Row(given(part), k if k < known else None) for k, part in parts)
        return found

    text = read_text(path, LARGEST_FILE)
    with quiet():
        if shaft_from(tidied(text)) != old:
            raise InputError(f"{path} does not describe the shaft that was sized.")
    return rewritten(text, rows(old), rows(new), new)


def rewritten(text: str, old: Rows, new: Rows, shaft: Shaft) -> str:
    """Return the text of the old rows, changed to the new ones, which describe the shaft."""
    import tomlkit  # only here, so that importing shaftlib does not need it

    with quiet(), suppress(ValueError, LookupError, tomlkit.exceptions.TOMLKitError):
        changed = _in_place(tidied(text).rstrip("\n") + "\n", old, new)
        if shaft_from(changed) == shaft:
            return changed
    # Parts that are written on one line, say, have no place of their own.
    return "".join(f"{comment}\n" for comment in _COMMENT.findall(text) if comment) + as_toml(shaft)


def _in_place(text: str, old: Rows, new: Rows) -> str:
    headings, found = {plain(heading): heading for heading in LISTS}, [*_PART.finditer(text)]
    ends = [*(part.start() for part in found), len(text)]
    settings = _changed(text[: ends[0]], old[WHOLE][0].values, new[WHOLE][0].values)
    blocks, places = [settings], {heading: list[int]() for heading in LISTS}
    for part in found:
        places[headings[plain(part[1])]].append(len(blocks))
        blocks.append("")
    blocks.append("")
    for heading in LISTS:
        at = next(iter(places[heading]), -1)
        for values, origin in new[heading]:
            if origin is None:
                added = f"[[{heading}]]\n{_changed('', {}, values)}"
                blocks[at] = f"{blocks[at].rstrip()}\n\n{added}\n".lstrip()
            else:
                at = places[heading][origin]
                head, was = found[at - 1], old[heading][origin].values
                blocks[at] += head[0] + _changed(text[head.end() : ends[at]], was, values)
        kept = {row.origin for row in new[heading]}
        for at in (at for origin, at in enumerate(places[heading]) if origin not in kept):
            # A comment that stands apart is not the removed part's own.
            after = text[found[at - 1].end() : ends[at]].partition("\n\n")[2]
            blocks[at] += "".join(re.findall(r"(?m)^[ \t]*+#.*\n+", after))
    return f"{''.join(blocks[:-1]).rstrip()}\n\n{blocks[-1]}".rstrip() + "\n"


def _changed(body: str, old: dict[str, Any], new: dict[str, Any]) -> str:
    """Return one table's lines with its keys changed, and the blank lines after them kept."""
    import tomlkit

    if old == new:
        return body
    lines = body.rstrip()
    table = tomlkit.parse(lines + "\n" * bool(lines))
    spelt = {plain(key): key for key in table}
    for key, value in (old | new).items():
        own = spelt.get(plain(key), key)
        if key not in new:
            del table[own]
        elif isinstance(value, dict) and value != old.get(key):
            table.pop(own, None)
            table[own] = tomlkit.inline_table()
            table[own].update(value)
        elif key not in old or value != old[key]:
            table[own] = value
    return tomlkit.dumps(table).rstrip() + (body[len(lines) :] or "\n")
