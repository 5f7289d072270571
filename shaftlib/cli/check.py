"""Review design files: layout, strength, stiffness, speed, joints and bearings.

One file gives its whole review, with cures for what fails, and several give a line each. The exit
code is 0 if every design passes, 1 if one fails, and 2 if a file cannot be used.
"""

import argparse
import glob
import json
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.files import write_atomically
from shaftlib.publish.record import FORMAT, as_record
from shaftlib.section.history import History, load_history
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.redesign.cures import with_cures
from shaftlib.shaft.design.shaft import review
from shaftlib.shaft.review.review import Review

from . import BAD_INPUT
from ._options import printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a design file, in TOML")
    parser.add_argument("--json", action="store_true", help="print the reviews for a program")
    parser.add_argument(
        "--strict", action="store_true",
        help="exit with 1 also for a caution on the layout, or for something not checked",
    )  # fmt: skip
    parser.add_argument(
        "--history", metavar="LOG.csv",
        help="judge by a log whose columns are like Time (s), Torque (N*m) and Speed (rpm)",
    )  # fmt: skip
    parser.add_argument(
        "--report", metavar="FILE.html", help="also write a page with drawings and working"
    )


def run(arguments: argparse.Namespace) -> int:
    files = list(_expanded(arguments.files))
    page = None if arguments.report is None else _report_path(arguments.report, files)
    with quiet():
        history = None if arguments.history is None else _history(arguments.history)
    results: list[tuple[str, Review | str]] = []
    for file in files:
        result = _reviewed(file, history)
        results.append((file, result))
        if arguments.json:
            continue
        if len(files) > 1:
            verdict = f"Error: {result}" if isinstance(result, str) else result.summary()
            print(printable(f"{file}: {verdict}".replace("\n", " ")), flush=True)
        elif isinstance(result, str):
            print(printable(f"shaftlib check: {result}"), file=sys.stderr)
        else:
            print(printable(with_cures(result).text()))
    if arguments.json:
        designs = [_entry(file, result) for file, result in results]
        print(json.dumps({"format": FORMAT, "designs": designs}, indent=2, allow_nan=False))

    reviews = [result for _, result in results if isinstance(result, Review)]
    if page and reviews:
        from shaftlib.publish.report import report

        write_atomically(page, report([(printable(Path(f).name), r) for f, r in results]))
        print(printable(f"Wrote {page}"), file=sys.stderr if arguments.json else sys.stdout)
    if len(reviews) < len(results):
        return BAD_INPUT
    passed = all(result.passed for result in reviews)
    for file, result in results if arguments.strict else ():
        if isinstance(result, Review) and result.passed and (result.layout or result.unchecked):
            print(printable(f"shaftlib check: {file} does not meet --strict."), file=sys.stderr)
            passed = False
    return int(not passed)


def _history(file: str) -> History:
    try:
        return load_history(file)
    except InputError as error:
        said = " Such keywords are for load_history in Python: here, edit the file's headings."
        raise InputError(str(error) + said * ("=" in str(error))) from None


def _expanded(names: Sequence[str]) -> Iterator[str]:
    """Expand a pattern such as *.toml, which the shells of Windows pass on as it is."""
    for name in names:
        pattern = not os.path.lexists(name) and ("*" in name or "?" in name)
        yield from (pattern and sorted(glob.glob(name))) or [name]


def _reviewed(file: str, history: History | None = None) -> Review | str:
    """Return a file's review, or what is wrong with the file."""
    with quiet():  # a review lists its cautions itself
        try:
            shaft = load_shaft(file)
        except InputError as error:
            return str(error)
        try:
            return review(shaft, history)
        except (InputError, ArithmeticError) as error:  # a crash would exit as "fails" does
            return f"{Path(file).name}: {error}"


def _entry(file: str, result: Review | str) -> dict[str, object]:
    if isinstance(result, str):
        return {"file": printable(file), "status": "error", "error": printable(result)}
    status = "passed" if result.passed else "failed"
    return {"file": printable(file), "status": status, **as_record(result)}


def _report_path(name: str, files: Sequence[str]) -> Path:
    """Refuse a place where a report would destroy a design, as `--report a.toml b.toml` would."""
    page = Path(name).expanduser()
    if Path(os.path.realpath(page)).suffix.lower() not in (".html", ".htm"):
        raise InputError(f'--report "{name}" must name a page, such as report.html.')
    if page.is_file():
        checked = any(os.path.exists(file) and page.samefile(file) for file in files)
        if checked or isinstance(_reviewed(str(page)), Review):
            raise InputError(f'--report "{name}" is a design file. Give the report another name.')
    return page
