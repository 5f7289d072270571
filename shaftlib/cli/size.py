"""Find the lightest standard diameters that pass the review, and write that design.

The loads and lengths stay, and so do the file's comments. The exit code is 0 if sizes are
found, 1 if none pass, and 2 if the file cannot be used.
"""

import argparse
from pathlib import Path

from shaftlib.base.errors import InputError, quiet
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.redesign.resizing import resize

from ._options import printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a design file, in TOML")
    parser.add_argument(
        "--out", metavar="NEW", help="the design file to write; without it, none is"
    )
    parser.add_argument("--force", action="store_true", help="replace NEW if it exists")


def run(arguments: argparse.Namespace) -> int:
    out = None if arguments.out is None else Path(arguments.out).expanduser()
    with quiet():  # the result lists what matters
        shaft = load_shaft(arguments.file)
        if out and out.exists() and out.samefile(arguments.file):
            raise InputError(f"{out} is the design to be sized. Give the new one another name.")
        if out and out.exists() and not arguments.force:
            raise InputError(f"{out} exists. Give another name, or --force to replace it.")
        if out and not out.parent.is_dir():
            raise InputError(f"{out} cannot be written: its folder does not exist.")
        if out and out.suffix.lower() != ".toml":
            raise InputError(f"{out} is not written: a design file's name ends in .toml.")
        sized = resize(shaft)
        try:
            if out and sized.passed:
                sized.save(out, like=arguments.file)
        finally:
            print(printable(sized.text()))
    if out and sized.passed:
        print(printable(f"Wrote {out}"))
    return int(not sized.passed)
