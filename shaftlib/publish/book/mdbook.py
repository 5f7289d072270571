"""Finding mdBook: the user's own, or else conda-forge's build, which is fetched once."""

import asyncio
import contextlib
import os
import shutil
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from shaftlib.base.errors import InputError

RELEASE = "0.5"
_BY_HAND = "put an mdbook of your own on PATH (see rust-lang.github.io/mdBook)."


def find_mdbook() -> str:
    """Return the mdbook on PATH or in this environment, or else the one that we keep."""
    if own := shutil.which("mdbook") or shutil.which("mdbook", path=sysconfig.get_path("scripts")):
        return own
    try:
        import platformdirs
        import rattler  # noqa: F401
    except ImportError:
        raise InputError(
            'mdbook is not installed. Run pip install ".[book]" in the workbook\'s folder, and it '
            f"will be fetched; or {_BY_HAND}"
        ) from None
    folder = platformdirs.user_cache_path("shaftlib", appauthor=False) / f"mdbook-{RELEASE}"
    if not _inside(folder):
        print(f"Fetching mdBook from conda-forge into {folder}", file=sys.stderr, flush=True)
        try:
            _install(folder)
        except Exception as error:  # rattler's errors have no common base
            fault = " ".join(str(error).split())[:300]
            raise InputError(
                f"mdBook could not be fetched: {fault}\nCheck the network, or {_BY_HAND}"
            ) from None
    return _inside(folder)


def _inside(folder: Path) -> str:
    places = os.pathsep.join(str(folder / name) for name in ("bin", "Library/bin", "Scripts", "."))
    return shutil.which("mdbook", path=places) or ""


def _install(folder: Path) -> None:
    """Install beside the folder and then rename, so that an interrupted fetch leaves nothing."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        # In a thread of its own, since this one may be running a loop, as a notebook's is.
        with ThreadPoolExecutor(1) as thread:
            thread.submit(asyncio.run, _fetch(Path(scratch, "new"))).result()
        if not _inside(folder):
            shutil.rmtree(folder, ignore_errors=True)  # what a cache cleaner has left
            with contextlib.suppress(OSError):  # another run was quicker
                Path(scratch, "new").rename(folder)
    if not _inside(folder):
        raise OSError(f"{folder} holds no mdbook")


async def _fetch(folder: Path) -> None:
    import rattler

    machine = rattler.VirtualPackage.detect()
    found = await rattler.solve(["conda-forge"], [f"mdbook {RELEASE}.*"], virtual_packages=machine)
    await rattler.install(found, folder, show_progress=False)
