"""Mark a folder of homework notebooks, without running any of their code.

A missing, duplicate, damaged or oversized notebook is reported, and the rest are graded.
"""

import argparse
from functools import partial
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="what was handed in; subfolders are read too")
    add("--key", required=True, type=Path, metavar="FOLDER", help="from `shaftlib homework`")
    add("--out", required=True, type=Path, metavar="FOLDER", help="gets the gradebook and feedback")


def run(arguments: argparse.Namespace) -> int:
    from shaftlib.publish.homework.marking import mark
    from shaftlib.publish.homework.results import write_results
    from shaftlib.publish.progress import counted

    out = arguments.out
    marking = mark(arguments.folder, arguments.key, out, partial(counted, "Files"))
    aside = write_results(marking, out, partial(counted, "Feedback"))
    for problem in marking.problems:
        print("".join(sign if sign.isprintable() else "?" for sign in problem))
    named = [item for item in marking.mistakes() if not item[0][2].startswith("(")]
    if named:
        print("The most common mistakes:")
    for (exercise, _, mistake), count in named[:5]:
        print(f"{count:5}  {mistake} (exercise {exercise})")
    graded = sum(marked.status == "graded" for marked in marking.students)
    print(f"Graded {graded} of {len(marking.students)}. See {out / 'gradebook.csv'}.")
    if aside:
        print(f"The results that these replace are in {aside}.")
    return 0
