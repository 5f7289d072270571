"""Writing a design file. Values are written as they were typed, so nothing is lost to rounding."""

import json
from typing import Any

from shaftlib.materials.material import Material
from shaftlib.shaft.typed.entry import Typed, given, keys_of, record
from shaftlib.shaft.typed.steel import as_table

FORMAT = 1
LARGEST_FILE = 1_000_000  # bytes


def as_toml(shaft: Typed) -> str:
    """Return the text of a shaft's design file."""
    typed = _in_order(shaft)
    lists = [value for value in typed.values() if isinstance(value, tuple)]
    settings = {key: value for key, value in typed.items() if not isinstance(value, tuple)}
    blocks = []
    if isinstance(settings["material"], Material):
        blocks.append(["[material]", *_lines(as_table(settings.pop("material")))])
    for part in (part for parts in lists for part in parts):
        blocks.append([f"[[{record(part).table}]]", *_lines(_in_order(part))])
    blocks.insert(0, _lines({"format": FORMAT} | settings))
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"


def _in_order(typed: Typed) -> dict[str, Any]:
    order = dict.fromkeys(["name", "x", *keys_of(type(typed))])
    return {key: given(typed)[key] for key in order if key in given(typed)}


def _lines(entries: dict[str, Any]) -> list[str]:
    return [f"{key} = {_value(value)}" for key, value in entries.items()]


def _value(value: Any) -> str:
    if isinstance(value, Material):
        return f"{{ {', '.join(_lines(as_table(value)))} }}"
    # JSON writes text, numbers and lists as TOML does, except that it leaves DEL unescaped.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
