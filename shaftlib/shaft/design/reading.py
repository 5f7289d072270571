"""Reading a design file. Every error names the file, and the line or the part."""

import os
import re
import tomllib
from pathlib import Path
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.files import read_text
from shaftlib.base.keywords import public
from shaftlib.base.names import plain
from shaftlib.shaft.typed.entry import heading, keys_of
from shaftlib.shaft.typed.keys import REQUIRED, known_keys

from .checks import check_counts
from .shaft import LISTS, Shaft
from .writing import FORMAT, LARGEST_FILE

_SETTINGS = ["format", *(name for name in keys_of(Shaft) if name not in LISTS.values())]
_HEADING = re.compile(r"(?m)^[ \t]*\[\[([\w \t-]+)\]\]")
# No design has a key like a.b.c.d…, and tomllib takes minutes over a very long one.
# Text and comments are matched only to be skipped.
_QUOTED = r"""(?:"(?:[^"\\\n]|\\.)*+"?+|'[^'\n]*+'?+)"""
_DOTTED = re.compile(rf"((?:\.[ \t]*+(?:[\w-]++|{_QUOTED})[ \t]*+){{40}})|{_QUOTED}|#.*")
_ODD_SPACE = re.compile(rf"([^\S \t\n]|\u200b)|{_QUOTED}|#.*")


@public
def load_shaft(path: str | os.PathLike[str]) -> Shaft:
    """Return the shaft that a design file describes."""
    if not isinstance(path, os.PathLike):
        units.expect(path, str, "path", '"countershaft.toml"')
    text = read_text(path, LARGEST_FILE)
    try:
        return shaft_from(text)
    except InputError as error:
        located = re.match(r"(\w+ \d+|material):", str(error))
        raise InputError(f"{Path(path).name}{',' if located else ':'} {error}") from None


def shaft_from(text: str) -> Shaft:
    """Return the shaft that the text of a design file describes."""
    return _shaft(_parsed(tidied(text)))


def tidied(text: str) -> str:
    """Replace the odd spaces of text from a web page, which look ordinary but TOML refuses."""
    return _ODD_SPACE.sub(lambda found: " " if found[1] else found[0], text)


def _parsed(text: str) -> dict[str, Any]:
    if found := next((found for found in _DOTTED.finditer(text) if found[1]), None):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"line {line}: this has too many dotted parts to be a key.")
    try:
        entries = tomllib.loads(text)
        if len({plain(key) for key in entries}) < len(entries):
            # [[Segment]] and [[segment]] are one list, whose order matters.
            entries = tomllib.loads(_HEADING.sub(lambda found: f"[[{plain(found[1])}]]", text))
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_fault(text, str(error))) from None
    except (RecursionError, ValueError):
        raise InputError("A value is nested too deeply, or has too many digits.") from None
    return entries


def _syntax_fault(text: str, message: str) -> str:
    lines, found = text.rstrip("\n").split("\n"), re.search(r"\(at line (\d+), column", message)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line, hint = lines[number - 1], ""
    if re.search("[“”‘’„]", line):
        hint = ' Quotes must be the straight kind, ".'
    elif re.search(r"= *(True|False|TRUE|FALSE)", line):
        hint = " Write true and false in small letters."
    elif line.rstrip().endswith('""') and line.count('"') == 3:
        hint = " Write inches as in."
    elif re.match(r"""[^=]*= *[^"'\[{ ]""", line) and "overwrite" not in message:
        hint = ' Text and quantities go in quotes, as in d = "25 mm"; a decimal takes a point.'
    fault = message.rpartition(" (at ")[0][:120]
    return f"line {number}: {quoted(line)} cannot be read. {fault}.{hint}"


def _shaft(entries: dict[str, Any]) -> Shaft:
    if not entries:
        raise InputError("The file is empty, but a material, segments and bearings are needed.")
    # First, since a newer file may well have keys that are not known here.
    version = next((value for key, value in entries.items() if plain(key) == "format"), FORMAT)
    if units.number(version, "format") > FORMAT:
        raise InputError(
            f"format = {quoted(version)} is newer than this shaftlib, which reads format "
            f"{FORMAT}. Update shaftlib."
        )
    if units.number(version, "format") != FORMAT:
        raise InputError(f"format = {quoted(version)} is not known. Write format = {FORMAT}.")
    given = known_keys(entries, dict.fromkeys([*_SETTINGS, *LISTS]))
    given.pop("format", None)
    if "material" not in given:
        raise InputError('material is needed, above the first part, such as material = "1020 CD".')
    tables = {name: _tables(name, given.pop(name)) for name in LISTS if name in given}
    segments = len(tables.get("segment", ()))
    check_counts(segments, sum(map(len, tables.values())) - segments)
    given |= {"segments": (), "bearings": ()}
    for name, found in tables.items():
        kind = keys_of(Shaft)[LISTS[name]].holds
        given[LISTS[name]] = [_part(kind, k, table) for k, table in enumerate(found, 1)]
    return Shaft(**given)


def _tables(heading: str, value: Any) -> list[dict[str, Any]]:
    tables = value if isinstance(value, list) else [value]
    if not all(isinstance(table, dict) for table in tables):
        raise InputError(f"{heading} is a part: give its keys under the heading [[{heading}]].")
    return tables


def _part(kind: Any, number: int, table: dict[str, Any]) -> Any:
    try:
        for key in table:
            if key.lower() in _SETTINGS and key.lower() not in keys_of(kind):
                raise InputError(f"{key} belongs to the whole shaft: move it above the first part.")
        given = known_keys(table, keys_of(kind))
        missing = {name: None for name, f in keys_of(kind).items() if f.default is REQUIRED}
        return kind(**missing | given)
    except InputError as error:
        raise InputError(f"{heading(kind)} {number}: {error}") from None
