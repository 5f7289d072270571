"""The student's copy of the lessons, kept up to date without losing any of their work.

A manifest in the folder remembers what was written there. A file is replaced only while it still
matches that record; otherwise the new version goes beside it.
"""

import hashlib
import itertools
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from shaftlib.base.errors import InputError
from shaftlib.base.files import write_atomically
from shaftlib.workbook import course

MANIFEST = ".shaftlib.json"
FORMAT = 1
# Metadata that JupyterLab writes by itself when a notebook is opened, run and saved.
_AUTOMATIC = {"kernelspec", "language_info", "widgets"}
_AUTOMATIC_IN_CELL = {"collapsed", "editable", "execution", "scrolled", "trusted"}


@dataclass
class Changes:
    """What an update did. Names are relative to the working folder."""

    added: list[str] = field(default_factory=list)
    refreshed: list[str] = field(default_factory=list)
    beside: dict[str, str] = field(default_factory=dict)  # the student's file: our new version


def update(folder: Path) -> Changes:
    """Copy the lessons, designs and logs into a folder, or bring an earlier copy up to date."""
    changes = Changes()
    if folder.exists() and not folder.is_dir():
        raise InputError(f'FOLDER = "{folder}" is a file, but a folder is needed.')
    if folder.resolve() == course.notebooks().resolve():
        return changes  # an author, working on the originals
    offered, written = _read_manifest(folder / MANIFEST)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        for source in course.lessons() + course.references() + course.designs() + course.logs():
            name = source.relative_to(course.notebooks()).as_posix()
            data = source.read_bytes()
            version = _digest(data)
            if offered.get(name) == version and _taken(folder / name):
                continue
            content = _fingerprint(name, data)
            place = next(
                place
                for place in _places(name)
                if _replaceable(folder / place, content, written.get(place))
            )
            path = folder / place
            if place != name:
                changes.beside[name] = place
            elif not path.exists():
                changes.added.append(name)
            elif path.read_bytes() != data:
                changes.refreshed.append(name)
            path.parent.mkdir(exist_ok=True)
            write_atomically(path, data)
            offered[name], written[place] = version, content
    finally:
        manifest = {"format": FORMAT, "offered": offered, "written": written}
        write_atomically(folder / MANIFEST, json.dumps(manifest, indent=1).encode())
    return changes


def _read_manifest(path: Path) -> tuple[dict[str, str], dict[str, str]]:
    """Return the version last offered of each file, and the fingerprint of each file written.

    A lost or damaged manifest is an empty one, which is safe: every difference is then the
    student's.
    """
    try:
        manifest = json.loads(path.read_bytes())
        if not manifest["format"] > FORMAT:
            return dict(manifest["offered"]), dict(manifest["written"])
    except (FileNotFoundError, ValueError, LookupError, TypeError, RecursionError):
        return {}, {}
    raise InputError(
        f'FOLDER = "{path.parent}" was made by a newer shaftlib. '
        "Update shaftlib, or choose another folder."
    )


def _places(name: str) -> Iterator[str]:
    """Yield a file's own name, then the names that a new version may take beside it."""
    yield name
    path = PurePosixPath(name)
    for count in itertools.count(1):
        yield str(path.with_stem(f"{path.stem}.new{count if count > 1 else ''}"))


def _taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _replaceable(path: Path, *ours: str | None) -> bool:
    """Return whether writing here loses nothing of the student's."""
    if not _taken(path):
        return True
    if path.is_symlink() or not path.is_file():
        return False
    return _fingerprint(path.name, path.read_bytes()) in ours


def _fingerprint(name: str, data: bytes) -> str:
    """Return a digest of all that a person can write in a file.

    That leaves out a notebook's outputs, which running it gives back, but not its slide types,
    tags or attachments.
    """
    if not name.endswith(".ipynb"):
        return _digest(data)
    try:
        notebook = json.loads(data)
        cells = [
            (
                cell["cell_type"],
                "".join(cell["source"]),
                cell.get("attachments") or {},
                _chosen(cell["metadata"], _AUTOMATIC_IN_CELL),
            )
            for cell in notebook["cells"]
        ]
        authored = [cells, _chosen(notebook["metadata"], _AUTOMATIC)]
        return _digest(json.dumps(authored, sort_keys=True).encode())
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return _digest(data)


def _chosen(metadata: dict[str, object], automatic: set[str]) -> dict[str, object]:
    """Return the metadata that a person set. JupyterLab adds blank entries on a mere look."""
    blank: tuple[object, ...] = ([], {}, {"slide_type": ""})
    return {k: v for k, v in metadata.items() if k not in automatic and v not in blank}


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
