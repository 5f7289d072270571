"""Test the tests: `python -m tools.faults [PATH…] [--since COMMIT] [--count N] [--seed N]`.

Random faults are planted in a scratch copy. Each first meets, alone, the quickest tests that run
its line. Those left are planted together and meet every quick test; a failure is traced to one
fault by halving, and confirmed with that fault alone. What is left then has survived.
"""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from bisect import bisect_left
from itertools import accumulate, pairwise
from pathlib import Path

from coverage import CoverageData

from tools.fault_sites import Fault, planted, sites

ENGINEERING = ["shaftlib/materials", "shaftlib/section", "shaftlib/parts", "shaftlib/shaft"]
LIKELY = [f"tests/{name}" for name in ("materials", "section", "parts", "shaft", "published")]
PYTEST = ["-m", "pytest", "-xq", "-m", "quick", "-p", "tools.fault_plugin", "-p", "no:nbval"]
PYTEST += ["-o", "addopts=--doctest-modules --import-mode=importlib --ignore=notebooks"]
FIRST_TRY = 8  # seconds of tests, as timed under coverage
BATCH = 500  # tests to a run, since each failure means collecting them again
TIMEOUT = 120  # seconds for one test


def python(copy: Path, *arguments: str, cache: bool = True) -> subprocess.CompletedProcess[str]:
    """Run Python on the copy. Planted code must not be cached, or it could outlive its turn."""
    env = os.environ | {"PYTHONPATH": str(copy), "PYTHONPYCACHEPREFIX": str(copy.parent / "pyc")}
    env |= {"PYTHONDONTWRITEBYTECODE": "" if cache else "1", "FAULT_TIMEOUT": str(TIMEOUT)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=copy, env=env, capture_output=True, text=True)


def unplanted(copy: Path, *arguments: str) -> str:
    done = python(copy, *arguments)
    if done.returncode:
        raise SystemExit(f"The copy fails with no fault planted:\n{done.stdout}{done.stderr}")
    return done.stdout


def started(copy: Path) -> dict[str, float]:
    """Return the seconds of each file collected and test begun in the last run, in order."""
    log = [json.loads(line) for line in (copy.parent / "log").read_text().splitlines()]
    return {name: end - start for (name, start), (_, end) in pairwise(log + log[-1:])}


def failing(copy: Path, faults: list[Fault], tests: list[str]) -> str | None:
    """Return the first of these tests to fail with these faults."""
    if not tests:
        return None
    (copy.parent / "plan").write_text(json.dumps(tests))
    (copy.parent / "log").write_text("")
    files = dict.fromkeys(test.partition("::")[0] for test in tests)
    with planted(copy, faults):
        if python(copy, *PYTEST, "--tb=no", *files, cache=False).returncode in (0, 5):
            return None
    last = next(reversed(started(copy)), "")
    return last if last in tests else next((t for t in tests if t.startswith(last)), tests[0])


def likeliest(copy: Path, faults: list[Fault]) -> dict[Fault, list[str]]:
    """See that the likely tests pass unplanted, and choose those that each fault meets first."""
    include = ",".join({fault.path for fault in faults})
    folders = [folder for folder in LIKELY if (copy / folder).exists()]
    unplanted(copy, "-m", "coverage", "run", f"--include={include}", *PYTEST, *folders)
    seconds, data = started(copy), CoverageData(str(copy / ".coverage"))
    data.read()
    chosen = {}
    for fault in faults:
        lines = data.contexts_by_lineno(str(copy / fault.path))
        # No test runs a module's constants, so those meet the tests that run any of the module.
        tests = set(lines.get(fault.line, ())) - {""} or set().union(*lines.values()) - {""}
        ranked = sorted(tests, key=seconds.__getitem__)
        spent = list(accumulate(seconds[test] for test in ranked))
        chosen[fault] = ranked[: bisect_left(spent, FIRST_TRY) + 1]
    return chosen


def survivors(copy: Path, faults: list[Fault]) -> list[Fault]:
    where = unplanted(copy, "-c", "import shaftlib; print(shaftlib.__file__)").strip()
    if not Path(where).is_relative_to(copy):
        raise SystemExit(f"The tests would import {where}, not the copy.")
    listing = unplanted(copy, *PYTEST, "--collect-only").partition("\n\n")[0]
    todo, left = listing.splitlines(), []
    for fault, tests in likeliest(copy, faults).items():
        test = failing(copy, [fault], tests)
        print(f"killed    {fault}  by {test}" if test else f"pending   {fault}", flush=True)
        left += [] if test else [fault]
    while todo and left:
        if not (test := failing(copy, left, todo[:BATCH])):
            del todo[:BATCH]
            continue
        del todo[: todo.index(test)]
        one = [test]
        at = bisect_left(
            range(1, len(left)), True, key=lambda n: bool(failing(copy, left[:n], one))
        )
        if failing(copy, [left[at]], one) and not failing(copy, [], one):
            print(f"killed    {left.pop(at)}  by {test}", flush=True)
        else:
            print(f"set aside {todo.pop(0)}: no one fault makes it fail", flush=True)
    return left


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", default=ENGINEERING, help="from the checkout's root")
    parser.add_argument("--since", help="only tracked lines changed since this commit")
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    options, start = parser.parse_args(arguments), time.monotonic()
    found = sites(options.paths, options.since)
    if not 0 < options.count <= len(found):
        parser.error(f"cannot draw {options.count} faults from {len(found)} sites")
    faults = random.Random(options.seed).sample(found, options.count)
    print(f"{len(faults)} faults drawn from {len(found)} sites", flush=True)
    with tempfile.TemporaryDirectory() as home:
        copy = Path(home, "copy").resolve()
        shutil.copytree(".", copy, ignore=shutil.ignore_patterns(".venv*", "node_modules"))
        left = survivors(copy, faults)
    for fault in left:
        print(f"survived  {fault}")
    minutes = (time.monotonic() - start) / 60
    print(f"{len(faults) - len(left)} killed, {len(left)} survived, in {minutes:.0f} min")
    return int(bool(left))


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
