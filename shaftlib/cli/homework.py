"""Write a homework notebook for each student, with their own numbers, and the key.

Run it again with a longer roster to add students. No existing file is overwritten.
"""

import argparse
from functools import partial
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--lessons", required=True, help="whose exercises to set, such as 5,7 or 2-4")
    add("--roster", required=True, type=Path, metavar="FILE", help="the class list, as CSV")
    add("--seed", required=True, metavar="TEXT", help="the same text gives the same numbers")
    add("--out", required=True, type=Path, metavar="FOLDER", help="gets students/ and key/")
    add("--units", help="SI or US; without it, each exercise keeps the units of its lesson")
    add("--convention", default="shigley11", help="shigley11 (the default), shigley10 or norton")


def run(arguments: argparse.Namespace) -> int:
    from shaftlib.publish.homework.roster import read_roster
    from shaftlib.publish.homework.setting import set_homework
    from shaftlib.publish.progress import counted

    roster, out = read_roster(arguments.roster), arguments.out
    new = set_homework(
        roster, arguments.lessons, arguments.seed, out, arguments.units, arguments.convention,
        progress=partial(counted, "Students"),
    )  # fmt: skip
    print(f"Students on the roster: {len(roster.students)}. New notebooks: {new}.")
    print(f"Hand out the notebooks in {out / 'students'}, and keep {out / 'key'} to yourself.")
    return 0
