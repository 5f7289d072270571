"""Start the workbook with nothing installed but Python 3.11 or later.

    python run.py               open the lessons in JupyterLab
    python run.py test [...]    run the tests; further arguments go to pytest
    python run.py COMMAND ...   run a shaftlib command, such as check or book

The first run installs what is needed into the folder .venv-workbook, beside this file,
and keeps the installer's output in install.log.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
LOG = ROOT / "install.log"
WINDOWS = os.name == "nt"
# Windows allows 259 characters in a path, and JupyterLab's longest adds 156 to the environment's.
LONGEST_HOME = 95

# What the installer prints, and the cause. A failure can have echoes, so the first match counts.
CAUSES = {
    r"No space left|Errno 28|WinError 112|not enough space|Disk quota": (
        "The disk is full. The workbook needs about 1 GB. Free some space, then run this again."
    ),
    r"Long Path|long-paths|WinError 206|Errno 36|ame too long": (
        "A file's path is too long. Move this folder to a short path, such as C:\\shafts, "
        "then run this again."
    ),
    r"ensurepip is not\s+available|No module named (venv|ensurepip)": (
        "This Python cannot make environments. On Debian or Ubuntu, install python3-venv."
    ),
    r"Permission denied|Read-only file system|WinError (5|32)\]": (
        "A file cannot be written. Close any workbook that is running, or copy this folder to a "
        "place of your own, then run this again."
    ),
    r"Failed building wheel|metadata-generation-failed": (
        "A package has no ready-made build for this Python on this kind of computer. "
        "docs/using.md lists those that have one; a slightly older Python usually does."
    ),
    r"CERTIFICATE_VERIFY_FAILED": (
        "The network's certificate is not trusted, as behind a login page or a company's proxy. "
        "Log in, or use another network, then run this again."
    ),
    r"NewConnectionError|NameResolution|ProxyError|[Tt]imed out|Connection (broken|reset)": (
        "There is no network, or it blocks the package index. Connect, then run this again."
    ),
}


def home(root: Path, windows: bool) -> Path:
    """Return where the environment goes: beside this file, unless its paths would be too long."""
    beside = root / ".venv-workbook"
    if not windows or len(str(beside)) <= LONGEST_HOME:
        return beside
    return Path.home() / ".shaftlib" / hashlib.sha256(os.fsencode(root)).hexdigest()[:8]


HOME = home(ROOT, WINDOWS)
PYTHON = HOME / ("Scripts/python.exe" if WINDOWS else "bin/python")
# Holds a fingerprint and the extras installed. It exists only while the environment is whole.
STAMP = HOME / "installed.txt"


def fingerprint() -> str:
    """Return a digest of everything whose change calls for a new environment."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    return hashlib.sha256(recipe + os.fsencode(f"{ROOT} {sys.version_info[:2]}")).hexdigest()


def say(message: str) -> None:
    """Report on stderr, to keep a command's own output clean."""
    print(f"==> {message}", file=sys.stderr, flush=True)


def cause(output: str) -> str:
    """Return why a step failed, and what to do, from what it printed."""
    for sign, words in CAUSES.items():
        if re.search(sign, output):
            return words
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    errors = [line for line in lines if line.lower().startswith("error")] or lines or ["nothing"]
    return f"The installer said: {errors[-1][:300]}"


def step(message: str, *command: str | Path) -> str | None:
    """Run one step of the set-up, with its output in the log. Return the cause, if it fails."""
    say(message)
    lines = []
    environment = {**os.environ, "PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8"}
    with subprocess.Popen(
        command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        encoding="utf-8", errors="replace",
    ) as process:  # fmt: skip
        for line in process.stdout or ():
            lines.append(line)
            # On a full disk the log cannot be written, and the cause must still be told.
            with contextlib.suppress(OSError), LOG.open("a", encoding="utf-8") as log:
                log.write(line)
            if line.startswith("Installing collected packages"):
                say("Unpacking the packages.")
    return cause("".join(lines)) if process.returncode else None


def install(extra: str) -> str | None:
    """Install the workbook ("base") or an extra, unless that is done. Return why that failed."""
    done = STAMP.read_text().split() if STAMP.exists() and PYTHON.exists() else []
    if done[:1] != [fingerprint()]:
        done = [fingerprint()]
        STAMP.unlink(missing_ok=True)
        LOG.unlink(missing_ok=True)
        if fault := step(f"Making {HOME}", sys.executable, "-m", "venv", "--clear", HOME):
            # venv hides what stopped it from adding pip, so ask again where it can be heard.
            again = PYTHON.exists() and step("Adding pip.", PYTHON, "-m", "ensurepip")
            return again or fault
    if extra in done:
        return None
    STAMP.unlink(missing_ok=True)
    what, target = ("workbook", ".") if extra == "base" else (f"{extra} tools", f".[{extra}]")
    pip = ["-m", "pip", "install", "--disable-pip-version-check", "-c", "constraints.txt"]
    fault = step(f"Fetching the {what}. This can take some minutes.", PYTHON, *pip, "-e", target)
    # pip fetches everything before it changes anything, so a failed extra leaves the rest whole.
    if not fault or "base" in done:
        STAMP.write_text(" ".join(done if fault else [*done, extra]))
    return fault


def plan(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Return what must be installed for these arguments, and the module to run with its own."""
    first = arguments[0] if arguments else "-"
    if first == "test":
        workers = str(min(4, os.cpu_count() or 1))
        pytest = ["pytest", "-n", workers, *arguments[1:]]
        return ["base", "test", "book"], pytest
    if first.startswith("-"):
        return ["base"], ["shaftlib", "lab", *arguments]
    return ["base", "book"] if first == "book" else ["base"], ["shaftlib", *arguments]


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The workbook needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    extras, module = plan(arguments)
    try:
        for extra in extras:
            if fault := install(extra):
                fault += f"\nThe whole output is in {LOG}" * LOG.exists()
                if extra != "book":
                    sys.exit(f"The install failed. {fault}")
                say(f"Going on without the book tools: an mdbook on PATH will do. {fault}")
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this again to finish the install.")
    except OSError as error:
        sys.exit(f"The install failed. {cause(str(error))}")
    if module[0] == "pytest":
        os.chdir(ROOT)
    command = [str(PYTHON), "-m", *module]
    if not WINDOWS:
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for JupyterLab to answer
    return subprocess.call(command)


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
