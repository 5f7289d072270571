"""Run the tests on the newest releases of the dependencies: `python tools/newest.py [pytest args]`.

It installs without the pins into a temporary environment, and lists what differs from them.
"""

import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def releases(requirements: str) -> set[tuple[str, str]]:
    """Return the name and version of each pinned requirement."""
    pins = re.findall(r"^([\w.-]+)==([^\s;]+)", requirements, re.MULTILINE)
    return {(re.sub(r"[-_.]+", "-", name).lower(), version) for name, version in pins}


def main(arguments: list[str]) -> int:
    with tempfile.TemporaryDirectory() as home:
        venv.create(home, with_pip=True, symlinks=os.name != "nt")
        python = [str(Path(home, "Scripts" if os.name == "nt" else "bin", "python")), "-m"]
        if failed := subprocess.call([*python, "pip", "install", "-e", ".[test,book]"], cwd=ROOT):
            return failed
        installed = releases(subprocess.check_output([*python, "pip", "freeze"], text=True))
        newer = sorted(installed - releases((ROOT / "constraints.txt").read_text()))
        print("Not as pinned:", ", ".join(map(" ".join, newer)) or "nothing", flush=True)
        pytest = ["pytest", "-n", "auto", "--maxprocesses", "4"]
        return subprocess.call([*python, *pytest, *arguments], cwd=ROOT)


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
