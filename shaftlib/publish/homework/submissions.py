"""Reading the notebooks that students hand in, whatever has happened to them."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from shaftlib.base.errors import InputError
from shaftlib.base.files import read_text
from shaftlib.workbook.homework.replies import Reply, replies_in

from .setting import CODE

MAX_BYTES = 20_000_000
MAX_CELLS = 500  # of those that mention `check`; more would only be slow to parse
_LITTER = {"__MACOSX", "Thumbs.db", "desktop.ini", "__pycache__"}


@dataclass(frozen=True)
class Submission:
    path: Path
    code: str
    replies: dict[int, Reply]


def files_in(folder: Path, skipped: Iterable[Path]) -> list[Path]:
    """Return the files below a folder, less checkpoints, system litter and our own output."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Give the one that holds the notebooks.")
    root = folder.resolve()
    inside = [path.resolve() for path in skipped if root in path.resolve().parents]
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not any(p.startswith(".") or p in _LITTER for p in path.relative_to(folder).parts)
        and not any(path.resolve().is_relative_to(other) for other in inside)
    ]


def _source(cell: dict[str, Any]) -> str:
    source = cell.get("source", "")
    text = source if isinstance(source, str) else "".join(source)
    return text.encode(errors="replace").decode()  # JSON can hold half a surrogate pair


def read_submission(path: Path) -> Submission:
    """Return a notebook's replies. An answer cell counts before any other cell."""
    text = read_text(path, MAX_BYTES)
    try:
        notebook = json.loads(text)
        cells = [
            (str(c.get("id")), _source(c)) for c in notebook["cells"] if c["cell_type"] == "code"
        ]
        # Some editors drop a notebook's metadata, and some students the first cell.
        marks = [source for _, source in cells] + [json.dumps(notebook.get("metadata"))]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path} is damaged, or is not a notebook.") from None
    code = next((found[0] for mark in marks if (found := CODE.search(mark))), None)
    if code is None:
        raise InputError(f"{path} is not a homework notebook: it has no paper code.")
    cells = [(name, source) for name, source in cells if "check" in source]
    if len(cells) > MAX_CELLS:
        raise InputError(f"{path} has more than {MAX_CELLS} cells with answers.")
    own, elsewhere = dict[int, Reply](), dict[int, Reply]()
    for name, source in cells:
        for number, reply in replies_in(source).items():
            if not reply.blank:
                (own if name == f"answer-{number}" else elsewhere)[number] = reply
    return Submission(path, code, elsewhere | own)
