"""The design bench, worked through its own widgets."""

import shutil

import ipywidgets
import pytest
from nbformat.v4 import new_code_cell, new_output

import shaftlib as sl
from shaftlib.publish.book.figures.running import redrawn
from shaftlib.shaft.design.redesign.editing import rewritten
from shaftlib.shaft.design.shaft import LISTS
from shaftlib.shaft.typed.entry import keys_of
from shaftlib.workbook import bench, course
from shaftlib.workbook.designing import panel
from shaftlib.workbook.designing.draft import KINDS, Draft, as_typed

DESIGNS = course.notebooks() / "designs"
SMALL = """\
# My first shaft.
material = "1020 CD"  # from the stores

# The long one.
[[Segment]]
length = "200 mm"
D = "30 mm"  # a guess

# The short one.
[[segment]]
length = "100 mm"
d = "25 mm"

[[bearing]]
x = "20 mm"

[[bearing]]
x = "280 mm"

# To be removed.
[[force]]
x = "50 mm"
y = "-100 N"

# A heading of my own.

# To be kept.
[[force]]
x = "150 mm"
y = "-900 N"

[[groove]]
x = "100 mm"
d = "28 mm"
r = "1 mm"
"""


class Student:
    def __init__(self, *arguments):
        self.bench = bench(*arguments)
        self.stored, self.metadata = self.bench._repr_mimebundle_()
        self.panel = self.bench._panel

    def find(self, kind, label=None, within=None):
        for child in getattr(within or self.panel.widget, "children", ()):
            if child.layout.display != "none":
                if isinstance(child, kind) and label in (None, getattr(child, "description", "")):
                    yield child
                yield from self.find(kind, label, child)

    def type(self, part=None, **keys):
        if part:
            menu = self.panel.parts
            menu.label = next(label for label, _ in menu.options if label.startswith(part))
        self.panel.every.value = True
        for key, typed in keys.items():
            next(self.find(ipywidgets.Text, key)).value = typed

    def press(self, label):
        button = next(self.find(ipywidgets.Button, label))
        assert not button.disabled
        button.click()

    def reads(self):
        outputs = (out for text in self.find(ipywidgets.Output) for out in text.outputs)
        return " ".join(out["data"]["text/markdown"] for out in outputs)


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "small.toml").write_text(SMALL)
    return tmp_path / "small.toml"


@pytest.fixture
def student(file, monkeypatch):
    """Drawing takes most of the time, so one picture stands for all."""
    student = Student(file)
    monkeypatch.setattr(panel, "diagrams", lambda *_: student.panel.picture)
    return student


def test_the_review_and_the_picture_follow_an_edit_and_its_undoing(file):
    student, first = Student(file), sl.load_shaft(file)
    picture = bytes(student.panel.image.value)
    student.type("force 2", y="-9 kN")
    assert student.bench.shaft == first.replace_part("force", 2, y="-9 kN")
    assert not student.bench.review.passed and "Fails" in student.reads()
    assert bytes(student.panel.image.value) != picture
    student.type("segment 1")
    student.bench.undo()
    assert student.bench.shaft == first and bytes(student.panel.image.value) == picture
    assert next(student.find(ipywidgets.Text, "y")).value == "-900 N"
    student.bench.undo()
    assert student.bench.shaft == first


def test_edits_that_hold_only_together_wait_for_each_other(student):
    first = student.bench.shaft
    student.type("segment 1", d="27 mm")
    assert student.bench.shaft == first and "groove 1: d = 28 mm must be smaller" in student.reads()
    with pytest.raises(sl.InputError, match="an edit waits"):
        student.bench.save("other.toml")
    student.type("groove 1", d="wrong")
    student.press("Undo")
    student.type("segment 1")
    assert next(student.find(ipywidgets.Text, "d")).value == "27 mm"
    student.type("groove 1", d="25 mm")
    assert [student.bench.shaft.segments[0].d, student.bench.shaft.grooves[0].d] == [
        sl.Q("27 mm"), sl.Q("25 mm"),
    ]  # fmt: skip
    assert "Not taken" not in student.reads()
    student.press("Undo")
    assert student.bench.shaft == first and student.panel.undoing.disabled


@pytest.mark.parametrize(
    "typed", ["", "35", "35 kg", "-3 mm", "nan", "true", "[1]", "{a = 1}", "2020-01-01", "[" * 1500]
)
def test_a_refused_value_loses_nothing(student, typed):
    student.type("force 2", y="-1 kN")
    before = student.bench.shaft
    student.type("segment 1", d=typed)
    assert student.bench.shaft == before and "segment 1: d " in student.reads()
    student.type(d="30 mm")
    student.press("Undo")
    assert student.bench.shaft.forces[1].y == sl.Q("-900 N")


def test_every_key_has_a_box_and_every_kind_of_value_can_be_typed(student):
    for heading in LISTS:
        student.panel.kinds.value = heading
        student.type()
        assert {box.description for box in student.panel.form.children} == {
            *keys_of(KINDS[heading])
        }
        student.press("Undo")
    student.type("the whole", gravity="True", design_factor="2", reliability="99 %", name="3")
    student.type(material='{Sut = "700 MPa", Sy = "500 MPa"}', speed='"900 rpm"')
    student.type("bearing 1", model="6206", name="<b>$x$")
    shaft = student.bench.shaft
    assert (shaft.gravity, shaft.design_factor, shaft.name) == (True, 2, "3")
    assert shaft.reliability == pytest.approx(0.99) and shaft.speed == sl.Q("900 rpm")
    assert shaft.material.Sut == sl.Q("700 MPa") and shaft.bearings[0].model == "6206"
    assert "&#60;b" in student.reads() and "<b>" not in student.reads()
    student.press("Save")
    assert sl.load_shaft("small.toml") == shaft


def test_parts_come_and_go_and_comments_stay_with_their_own(student, file):
    student.type("segment 1", d="32 mm")
    student.panel.kinds.value = "segment"
    student.type(d="34 mm")
    student.type("force 1")
    student.press("Remove")
    student.panel.kinds.value = "disk"
    assert "disk 1: x is needed" in student.reads()
    student.type(x="120 mm", mass="2 kg")
    student.press("Save")
    added = '# a guess\n\n[[segment]]\nlength = "100 mm"\nd = "34 mm"\n'
    expected = SMALL.replace('"200 mm"', '"100 mm"').replace('"30 mm"', '"32 mm"')
    expected = expected.replace("# a guess\n", added)
    expected = expected[: expected.index("# To be rem")] + expected[expected.index("# A heading") :]
    assert file.read_text() == expected + '\n[[disk]]\nx = "120 mm"\nmass = "2 kg"\n'
    student.type("segment 1")
    student.press("Remove")
    assert student.bench.shaft.segments[0] == sl.Segment("200 mm", "34 mm")
    student.press("Remove")
    student.press("Remove")
    assert "at least one segment" in student.reads()


@pytest.mark.parametrize("path", course.designs(), ids=lambda path: path.stem)
def test_a_worked_design_comes_back_from_its_boxes_and_keeps_its_text(path):
    shaft, text = sl.load_shaft(path), path.read_text("utf-8")
    first = draft = Draft.of(shaft)
    for heading, rows in first.rows.items():
        for k, row in enumerate(rows):
            for key, value in row.values.items():
                draft = draft.with_key(heading, k, key, as_typed(value))
    assert draft.shaft() == shaft and rewritten(text, first.rows, draft.rows, shaft) == text
    other = first.with_key("shaft", 0, "material", "1018 CD")
    changed = rewritten(text, first.rows, other.rows, other.shaft())
    assert changed.split("[[", 1)[1] == text.split("[[", 1)[1] and '"1018 CD"' in changed


def test_parts_written_on_one_line_keep_the_comments_too(file):
    file.write_text(
        '# Mine.\nmaterial = "1020 CD"\nsegment = [{length = "1 m", d = "30 mm"}]  # Ann\'s bar\n'
        'bearing = [{x = "0 m"}, {x = "1 m"}]\n'
    )
    student = Student(file)
    student.type("segment 1", d="35 mm")
    student.bench.save()
    assert file.read_text().startswith("# Mine.\n# Ann's bar\n")
    assert sl.load_shaft(file).segments[0].d == sl.Q("35 mm")


def test_no_other_file_is_replaced_unasked(student, file):
    other = file.with_name("notes.toml")
    other.write_text("precious")
    with pytest.raises(sl.InputError, match=r"notes\.toml exists.*replace=True"):
        student.bench.save(other)
    student.type(File="notes.toml")
    student.press("Save")
    assert other.read_text() == "precious" and "Not saved" in student.reads()
    student.type(File="small.toml")
    assert not list(student.find(ipywidgets.Button, "Replace it"))
    file.write_text(SMALL + "# Added in an editor.\n")
    student.press("Save")
    assert "changed elsewhere" in student.reads() and "editor" in file.read_text()
    student.press("Replace it")
    assert file.read_text() == SMALL
    for name, words in (("", "a name"), ("no/such.toml", "does not exist"), (".", "a folder")):
        student.type(File=name)
        student.press("Save")
        assert words in student.reads()
    for _ in range(2):  # as when a notebook is run again
        bench(student.bench.shaft, "new.toml").save()
    with pytest.raises(sl.InputError, match="exists"):
        bench(student.bench.shaft, other).save()


def test_a_cure_is_applied_by_its_button(file):
    shutil.copy(DESIGNS / "reducer_countershaft.toml", file)
    student, first = Student(file), sl.load_shaft(file)
    student.press("Show cures")
    found, buttons = sl.cures(first), list(student.find(ipywidgets.Button, "Apply"))
    assert len(buttons) == len(found) > 1
    buttons[-1].click()
    assert student.bench.shaft == found[-1].shaft
    assert not list(student.find(ipywidgets.Button, "Apply"))
    student.bench.save()
    assert sl.load_shaft(file) == found[-1].shaft and file.read_text().startswith("#")
    student.press("Undo")
    assert student.bench.shaft == first


def test_what_is_stored_is_the_same_each_time(file):
    one, other = Student(file), Student(sl.load_shaft(file))
    assert one.metadata == {"shaftlib": {"live": True}}
    for form in ("text/markdown", "text/plain"):
        assert one.stored[form] == other.stored[form] and "Passes" in one.stored[form]
    assert one.panel.picture == other.panel.picture
    with pytest.raises(sl.InputError, match="not a Shaft"):
        bench(3)
    with pytest.raises(sl.InputError, match="path is needed"):
        other.bench.save()


def test_the_book_draws_its_picture_for_both_screens():
    code = 'from shaftlib.workbook import bench\nbench("designs/fan_shaft.toml")'
    cell = new_code_cell(code, outputs=[new_output("display_data", {"image/png": ""})])
    [[(wide, narrow)]] = redrawn([cell], course.notebooks())
    assert wide.figure.get_figwidth() > narrow.figure.get_figwidth()
