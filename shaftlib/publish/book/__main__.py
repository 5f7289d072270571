"""The mdBook preprocessor that book.toml names: the book comes in and goes out as JSON."""

import json
import sys
from collections.abc import Iterator
from typing import Any

from .chapters import chapter, style


def _lessons(items: list[Any]) -> Iterator[dict[str, Any]]:
    for item in items:
        if isinstance(item, dict) and "Chapter" in item:
            if (item["Chapter"]["path"] or "").endswith(".ipynb"):
                yield item["Chapter"]
            yield from _lessons(item["Chapter"]["sub_items"])


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["supports"]:
        return 0
    _, book = json.load(sys.stdin.buffer)
    lessons = list(_lessons(book.get("items") or book["sections"]))  # mdBook 0.5, or 0.4
    for lesson in lessons:
        try:
            lesson["content"] = chapter(lesson["content"])
        except ValueError as error:
            print(f"{lesson['path']}: {error}", file=sys.stderr)
            return 1
    # The print view joins all the chapters, so one font must serve them all.
    shared = style("".join(lesson["content"] for lesson in lessons))
    for lesson in lessons:
        lesson["content"] += f"\n\n{shared}\n"
    json.dump(book, sys.stdout)
    return 0


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
