"""A draft written into the text that it came from, part by part, so that comments stay in place."""

import re
from contextlib import suppress
from typing import Any

import tomlkit

from shaftlib.base.errors import quiet
from shaftlib.base.names import plain
from shaftlib.shaft.design.reading import shaft_from, tidied
from shaftlib.shaft.design.writing import as_toml

from .draft import KINDS, WHOLE, Draft

# A part begins with the comments that stand right above its heading.
_PART = re.compile(r"(?m)^(?:[ \t]*+#.*+\n){0,100}+[ \t]*+\[\[([\w \t-]+)\]\].*\n")
_COMMENT = re.compile(r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'|(#.*)""")  # text is matched to be skipped


def rewritten(text: str, old: Draft, new: Draft) -> str:
    """Return the text of one draft's file, changed to describe another."""
    with quiet():
        shaft = new.shaft()
        with suppress(ValueError, LookupError, tomlkit.exceptions.TOMLKitError):
            changed = _in_place(tidied(text).rstrip("\n") + "\n", old, new)
            if shaft_from(changed) == shaft:
                return changed
    # Parts that are written on one line, say, have no place of their own.
    return "".join(f"{comment}\n" for comment in _COMMENT.findall(text) if comment) + as_toml(shaft)


def _in_place(text: str, old: Draft, new: Draft) -> str:
    headings, found = {plain(heading): heading for heading in KINDS}, [*_PART.finditer(text)]
    ends = [*(part.start() for part in found), len(text)]
    settings = _changed(text[: ends[0]], old.rows[WHOLE][0].values, new.rows[WHOLE][0].values)
    blocks, places = [settings], {heading: list[int]() for heading in KINDS}
    for part in found:
        places[headings[plain(part[1])]].append(len(blocks))
        blocks.append("")
    blocks.append("")
    for heading in (heading for heading in KINDS if heading != WHOLE):
        at = next(iter(places[heading]), -1)
        for values, origin in new.rows[heading]:
            if origin is None:
                added = f"[[{heading}]]\n{_changed('', {}, values)}"
                blocks[at] = f"{blocks[at].rstrip()}\n\n{added}\n".lstrip()
            else:
                at = places[heading][origin]
                head, was = found[at - 1], old.rows[heading][origin].values
                blocks[at] += head[0] + _changed(text[head.end() : ends[at]], was, values)
        kept = {row.origin for row in new.rows[heading]}
        for at in (at for origin, at in enumerate(places[heading]) if origin not in kept):
            # A comment that stands apart is not the removed part's own.
            after = text[found[at - 1].end() : ends[at]].partition("\n\n")[2]
            blocks[at] += "".join(re.findall(r"(?m)^[ \t]*+#.*\n+", after))
    return f"{''.join(blocks[:-1]).rstrip()}\n\n{blocks[-1]}".rstrip() + "\n"


def _changed(body: str, old: dict[str, Any], new: dict[str, Any]) -> str:
    """Return one table's lines with its keys changed, and the blank lines after them kept."""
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
