"""What several commands share."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from shaftlib.base.errors import InputError

if TYPE_CHECKING:
    from shaftlib.publish.homework.roster import Roster


def add_exercise_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--lessons", default="", help="what to set, such as 5,7 or 2-4, or 5.1,5.3=4 with points")
    add("--exercises", type=Path, metavar="FILE", help="a Python file of your own exercises")
    add("--units", help="SI or US; without it, each exercise keeps the units of its lesson")
    add("--convention", default="shigley11", help="shigley11 (the default), shigley10 or norton")


def add_roster_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("if the class list is not read rightly").add_argument
    twice = "give it twice for the first and the last name"
    add("--name-column", action="append", default=[], metavar="HEADING", help=twice)
    add("--id-column", metavar="HEADING", help="what tells students apart")
    add("--encoding", metavar="NAME", help="such as cp1250, for a file that is not in Unicode")


def roster_from(path: Path, arguments: argparse.Namespace) -> "Roster":
    """Read a class list, and say what became of its rows."""
    from shaftlib.publish.homework.roster import Options, read_roster

    if len(arguments.name_column) > 2:
        raise InputError("Give --name-column once, or twice for the first and the last name.")
    options = Options(tuple(arguments.name_column), arguments.id_column, arguments.encoding)
    roster = read_roster(path, options)
    say(*roster.report())
    return roster


def say(*lines: str) -> None:
    """Print what users wrote, without the characters that would steer a terminal."""
    for line in lines:
        print("".join(sign if sign.isprintable() else "?" for sign in line))


def printable(text: str) -> str:
    """Spell out what a name could use to take over the terminal, or that has no encoding."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)
