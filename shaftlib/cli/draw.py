"""Make the workshop drawing of a design, as PDF, SVG or DXF.

The exit code is 0 if the drawing is written, even of a design that fails its review, and 2 if not.
"""

import argparse
from pathlib import Path

from shaftlib.base.errors import quiet
from shaftlib.shaft.design.reading import load_shaft
from shaftlib.shaft.design.shaft import review

from ._options import say


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a design file, in TOML")
    add("--out", required=True, metavar="DRAWING", help="the .pdf, .svg or .dxf file to write")
    add("--units", metavar="mm|in", help="without it, those of the design's first diameter")


def run(arguments: argparse.Namespace) -> int:
    from shaftlib.workbook import blueprint

    out = Path(arguments.out).expanduser()
    with quiet():
        shaft = load_shaft(arguments.file)
        drawing = blueprint(shaft, arguments.units)
        drawing.save(out)
        say(f"Wrote {out}, at {drawing.scale} on {drawing.sheet}.", review(shaft).summary())
    return 0
