"""Print a design brief, or mark the designs that were handed in for it.

Each file gets a row: whether it passed, its mass against the reference, and why not. The exit code
is 0 if every design passes, 1 if one does not, and 2 if nothing could be marked.
"""

import argparse
import glob
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from shaftlib.base.errors import InputError
from shaftlib.base.files import read_bytes, write_atomically
from shaftlib.shaft.design.writing import LARGEST_FILE

from ._options import printable

_HEADER = ("File", "Passed", "Result", "Mass (kg)", "Mass (% of the reference)", "Why not")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("name", metavar="NAME", help="one of the course's briefs, such as fan")
    add("sources", nargs="*", metavar="FOLDER", help="a folder or a zip of designs, or their files")
    add("--out", metavar="MARKS.csv", help="also write the table, for a spreadsheet")
    add("--force", action="store_true", help="replace MARKS.csv if it exists")
    add(
        "--delimiter",
        choices=[",", ";"],
        default=",",
        metavar="SIGN",
        help='";" for decimal commas',
    )


def run(arguments: argparse.Namespace) -> int:
    from shaftlib.publish.homework.grading.results import spreadsheet
    from shaftlib.workbook.briefs.judging import brief, marked
    from shaftlib.workbook.briefs.verdicts import row

    task, sources = brief(arguments.name), [*_expanded(arguments.sources)]
    if not sources:
        if arguments.out is not None:
            raise InputError("--out needs designs to mark: give their folder after the name.")
        print(task.text())
        return 0
    if not any(source.exists() for source in sources):
        raise InputError(f"{sources[0]} does not exist.")
    out = None if arguments.out is None else _out_path(arguments.out, arguments.force)
    marks = marked(task, _files(sources, out))
    if not marks.verdicts:
        raise InputError(f"{sources[0]} has no files to mark.")
    alone = len(sources) == 1 and _is_single(sources[0])
    print(printable((marks.verdicts[0][1] if alone else marks).text()))
    if out:
        rows = [
            (name, "yes" if result == "passes" else "no", result, mass, share, " ".join(why))
            for name, result, mass, share, why in map(row, marks.verdicts)
        ]
        write_atomically(out, spreadsheet([_HEADER, *rows], arguments.delimiter))
        print(printable(f"Wrote {out}"))
    return int(not marks.passed)


def _expanded(names: Sequence[str]) -> Iterator[Path]:
    """Expand a pattern such as *.toml, which the shells of Windows pass on as it is."""
    for name in names:
        yield from map(Path, (not Path(name).exists() and sorted(glob.glob(name))) or [name])


def _out_path(name: str, force: bool) -> Path:
    out = Path(name).expanduser()
    if out.resolve().suffix.lower() != ".csv":  # so it can never be a design, or their zip
        raise InputError(f'--out "{name}" must name a table, such as marks.csv.')
    if out.exists() and not force:
        raise InputError(f"{out} exists. Give another name, or --force to replace it.")
    if not out.parent.is_dir():
        raise InputError(f"{out} cannot be written: its folder does not exist.")
    return out


def _is_single(source: Path) -> bool:
    return not source.is_dir() and source.suffix.lower() != ".zip"


def _files(sources: list[Path], out: Path | None) -> Iterator[tuple[str, Callable[[], bytes]]]:
    from shaftlib.publish.homework.grading.uploads import Uploads

    for source in sources:
        name, several = source.as_posix(), len(sources) > 1
        if _is_single(source):
            yield name, partial(read_bytes, source, LARGEST_FILE)
            continue
        try:
            with Uploads(source, [out] if out else []) as uploads:
                found = (one for upload in uploads.listed for one in uploads.within(upload))
                yield from ((f"{name}/" * several + one.name, one.read) for one in found)
        except InputError as error:
            if not several:
                raise
            yield name, partial(_refuse, error)


def _refuse(error: InputError) -> bytes:
    raise error
