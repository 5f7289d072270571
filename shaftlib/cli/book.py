"""Build the course as a static site, with search and a print view.

It uses the mdbook on PATH. Without one, the `book` extra fetches it.
The site loads nothing from the network.
"""

import argparse
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("book"),
        metavar="FOLDER",
        help="where the site goes (default: book)",
    )


def run(arguments: argparse.Namespace) -> int:
    from shaftlib.publish.book.building import build
    from shaftlib.workbook import course

    print("Building the book…", flush=True)
    print(f"Open {build(course.root(), arguments.out.expanduser()).resolve()}")
    return 0
