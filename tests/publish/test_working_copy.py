import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from shaftlib import InputError
from shaftlib.publish import working_copy
from shaftlib.publish.working_copy import MANIFEST, Changes, update
from shaftlib.workbook import course

LESSON, BESIDE, DESIGN = "01_a.ipynb", "01_a.new.ipynb", "designs/a.toml"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Return a function that publishes a version of a small course. Version 1 is out."""
    monkeypatch.setattr(course, "root", lambda: tmp_path / "course")
    (course.notebooks() / "designs").mkdir(parents=True)

    def publish(version):
        nbformat.write(new_notebook(cells=[new_code_cell(version)]), course.notebooks() / LESSON)
        (course.notebooks() / DESIGN).write_text(version)

    publish("1")
    return publish


@pytest.fixture
def folder(tmp_path, release):
    path = tmp_path / "élève" / "my workbook"
    assert update(path) == Changes(added=[LESSON, DESIGN])
    return path


def test_the_templates_come_too_and_keep_the_students_work(release, folder):
    original = course.notebooks() / "templates.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("1")]), original)
    assert update(folder).added == [original.name]
    mine = edit(folder / original.name)
    edit(original, lambda notebook: notebook.cells[0].update(source="2"))
    assert update(folder).beside == {original.name: "templates.new.ipynb"}
    assert (folder / original.name).read_bytes() == mine


def test_a_log_comes_too_and_the_students_own_is_kept(release, folder):
    name = "designs/log.csv"
    (course.notebooks() / name).write_text("1")
    assert update(folder).added == [name] and (folder / name).read_text() == "1"
    (folder / name).write_text("mine")
    (course.notebooks() / name).write_text("2")
    assert update(folder).beside == {name: "designs/log.new.csv"}
    assert (folder / name).read_text() == "mine"


def edit(path, change=lambda notebook: notebook.cells[0].update(source="mine")):
    notebook = nbformat.read(path, as_version=4)
    change(notebook)
    nbformat.write(notebook, path)
    return path.read_bytes()


def source(path):
    return nbformat.read(path, as_version=4).cells[0].source


def run(notebook):
    notebook.metadata.language_info = {"name": "python", "version": "3.11.7"}
    notebook.cells[0].update(execution_count=4, outputs=[new_output("stream", text="1")])
    notebook.cells[0].metadata.update(trusted=True, tags=[], slideshow={"slide_type": ""})


@pytest.mark.parametrize("change", [run, lambda notebook: notebook.cells.clear()])
def test_without_an_update_nothing_is_touched(folder, change):
    mine = edit(folder / LESSON, change)
    assert update(folder) == Changes()
    assert (folder / LESSON).read_bytes() == mine


@pytest.mark.parametrize("change", [run, lambda notebook: None])
def test_an_untouched_or_merely_run_lesson_is_refreshed(folder, release, change):
    edit(folder / LESSON, change)
    release("2")
    assert update(folder) == Changes(refreshed=[LESSON, DESIGN])
    assert source(folder / LESSON) == (folder / DESIGN).read_text() == "2"


@pytest.mark.parametrize(
    "change",
    [
        lambda notebook: notebook.cells[0].update(source="1 "),
        lambda notebook: notebook.cells.append(new_code_cell("")),
        lambda notebook: notebook.cells[0].metadata.update(slideshow={"slide_type": "skip"}),
        lambda notebook: notebook.cells[0].metadata.update(tags=["ask"]),
        lambda notebook: notebook.metadata.update(authors=[{"name": "Student One"}]),
    ],
)
def test_a_changed_lesson_is_kept_and_the_new_one_goes_beside_it(folder, release, change):
    mine = edit(folder / LESSON, change)
    release("2")
    assert update(folder).beside == {LESSON: BESIDE}
    assert (folder / LESSON).read_bytes() == mine
    assert source(folder / BESIDE) == "2"
    assert update(folder) == Changes()


def test_a_copy_beside_is_refreshed_only_until_it_too_is_changed(folder, release):
    edit(folder / LESSON)
    for version in "23":
        release(version)
        assert update(folder).beside == {LESSON: BESIDE}
        assert source(folder / BESIDE) == version
    edit(folder / BESIDE)
    release("4")
    assert update(folder).beside == {LESSON: "01_a.new2.ipynb"}
    found = [source(folder / name) for name in (LESSON, BESIDE, "01_a.new2.ipynb")]
    assert found == ["mine", "mine", "4"]


@pytest.mark.parametrize("name", [LESSON, DESIGN])
@pytest.mark.parametrize("mine", [b"", b"\xff{", b"[]", b'{"cells": [1]}'])
def test_a_changed_file_is_kept_even_if_unreadable(folder, release, name, mine):
    (folder / name).write_bytes(mine)
    release("2")
    assert list(update(folder).beside) == [name]
    assert (folder / name).read_bytes() == mine


def test_a_deleted_lesson_comes_back_but_a_deleted_copy_beside_does_not(folder, release):
    edit(folder / LESSON)
    release("2")
    update(folder)
    (folder / BESIDE).unlink()
    assert update(folder) == Changes()
    (folder / LESSON).unlink()
    assert update(folder) == Changes(added=[LESSON])
    assert source(folder / LESSON) == "2"


@pytest.mark.parametrize("manifest", ["", "[]", '{"format": "x"}', '{"format": 1, "offered": 3}'])
def test_a_damaged_manifest_costs_no_work(folder, manifest):
    mine = edit(folder / LESSON)
    (folder / MANIFEST).write_text(manifest)
    assert update(folder) == Changes(beside={LESSON: BESIDE})
    assert (folder / LESSON).read_bytes() == mine


def test_a_folder_from_a_newer_version_is_left_alone(folder):
    (folder / MANIFEST).write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="newer shaftlib"):
        update(folder)
    assert json.loads((folder / MANIFEST).read_text()) == {"format": 2}


def test_an_interrupted_update_is_finished_by_the_next(folder, release, monkeypatch):
    write = working_copy.write_atomically

    def interrupted(path, data):
        if path.suffix == ".toml":
            raise KeyboardInterrupt
        write(path, data)

    release("2")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(working_copy, "write_atomically", interrupted)
        update(folder)
    assert update(folder) == Changes(refreshed=[DESIGN])


def test_the_originals_can_be_opened_in_place(release):
    assert update(course.notebooks()) == Changes()
    assert not (course.notebooks() / MANIFEST).exists()
