"""Progress of a long run, on the error stream so that it stays out of piped output."""

import sys
from collections.abc import Iterator, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")


def counted(label: str, items: Sequence[_Item]) -> Iterator[_Item]:
    """Yield the items, counting them off: on one line in a terminal, and by tens in a log."""
    live, total = sys.stderr.isatty(), len(items)
    for done, item in enumerate(items, 1):
        yield item
        if live:
            end = "\n" if done == total else ""
            print(f"\r{label}: {done} of {total}", end=end, file=sys.stderr, flush=True)
        elif total > 10 and (done == total or done % max(10, total // 10) == 0):
            print(f"{label}: {done} of {total}", file=sys.stderr, flush=True)
