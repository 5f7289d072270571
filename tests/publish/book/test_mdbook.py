"""Which mdBook is used, with the fetch replaced. The book's own tests do the real one."""

import asyncio
import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from shaftlib import InputError
from shaftlib.cli import main
from shaftlib.publish.book import mdbook


def program(folder):
    folder.mkdir(parents=True)
    file = folder / ("mdbook.exe" if os.name == "nt" else "mdbook")
    file.touch(0o755)
    return file


@pytest.fixture
def fetches(tmp_path, monkeypatch):
    """A machine with no mdbook, and a record of its fetches."""
    platformdirs, made = pytest.importorskip("platformdirs"), []
    pytest.importorskip("rattler")

    async def fetch(folder):
        made.append(program(folder / "bin"))

    monkeypatch.setenv("PATH", str(tmp_path / "path"))
    monkeypatch.setattr(mdbook.sysconfig, "get_path", lambda _: str(tmp_path / "scripts"))
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.setattr(mdbook, "_fetch", fetch)
    return made


def test_the_one_on_path_comes_first(tmp_path, fetches):
    own = program(tmp_path / "path")
    assert own.samefile(mdbook.find_mdbook()) and not fetches


def test_it_is_fetched_once_and_again_if_it_is_lost(fetches):
    assert mdbook.find_mdbook() == mdbook.find_mdbook() and len(fetches) == 1
    os.remove(mdbook.find_mdbook())
    assert os.path.exists(mdbook.find_mdbook()) and len(fetches) == 2


def test_it_is_fetched_where_a_loop_is_running_as_in_a_notebook(fetches):
    async def cell():
        return mdbook.find_mdbook()

    with ThreadPoolExecutor(1) as thread:  # Playwright may have left a loop in this one
        assert os.path.exists(thread.submit(asyncio.run, cell()).result()) and len(fetches) == 1


def test_a_failed_fetch_gives_its_cause_and_leaves_nothing(tmp_path, fetches, monkeypatch):
    async def fetch(folder):
        program(folder / "bin")
        raise RuntimeError("dns error")

    monkeypatch.setattr(mdbook, "_fetch", fetch)
    with pytest.raises(InputError, match="could not be fetched: dns error"):
        mdbook.find_mdbook()
    assert list((tmp_path / "cache").iterdir()) == []


def test_without_the_extra_it_says_how_to_install_it(tmp_path, fetches, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "rattler", None)
    assert main(["book", "--out", str(tmp_path / "site")]) == 2
    assert 'pip install ".[book]"' in capsys.readouterr().err
