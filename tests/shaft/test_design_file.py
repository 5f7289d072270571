import os
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shaftlib as sl
from shaftlib.shaft.design.shaft import LISTS, Shaft
from shaftlib.shaft.typed.entry import keys_of
from tests.published.designs import FOLDER, design
from tests.shaft.examples import bar, random_shaft

FAN = (FOLDER / "fan_shaft.toml").read_text("utf-8")
SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("designs") / "fan.toml"


def loaded(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return sl.load_shaft(path)


def saved(path, shaft):
    shaft.save(path)
    return sl.load_shaft(path)


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.toml")), ids=lambda file: file.stem)
def test_worked_shafts_survive_saving(path, file):
    shaft = sl.load_shaft(file)
    again = saved(path, shaft)
    assert again == shaft and repr(again) == repr(shaft)


@pytest.mark.parametrize("seed", range(6))
def test_computed_values_survive_saving(path, seed):
    shaft = random_shaft(seed).scaled(2**0.5)
    assert saved(path, shaft) == shaft


def test_saving_keeps_what_was_typed(path):
    bar(fillet='1/16"', forces=[sl.Force("1¼ in", sl.Q("3 kN"))]).save(path)
    for line in 'fillet = "1/16\\""', 'x = "1¼ in"', 'y = "3 kN"':
        assert line in path.read_text("utf-8").splitlines()


@pytest.mark.parametrize(
    "steel",
    [
        sl.material("1020 CD", "US"),
        sl.material_from_hardness(200, units="US"),
        sl.Material("60 ksi", "40 ksi", "10 Mpsi", "0.1 lbf/in^3", 0.33, "13e-6 /°F", name='"7"'),
    ],
)
def test_materials_survive_saving(path, steel):
    seat = sl.KeyseatAt("0.5 m", key_length="1 in", key_material=steel)
    shaft = bar(keyseats=[seat]).replace(material=steel)
    assert saved(path, shaft) == shaft


@SEEDED
@given(st.text() | st.sampled_from(['a "b"\n[[c]]\r\\', "\x7f\0\ufeff", "a." * 60]))
def test_any_name_survives_saving(path, name):
    shaft = saved(path, bar(name=name, forces=[sl.Force(0, name=name)]))
    assert shaft.name == shaft.forces[0].name == name


def test_a_failed_save_keeps_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (file := tmp_path / "fan.toml").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(sl.InputError, match="No space left"):
        bar().save(file)
    assert file.read_text() == "old" and list(tmp_path.iterdir()) == [file]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_endings(path, encoding, ending):
    text = FAN.replace("20 deg", "20°").replace("Fan shaft", "Lüfter").replace("\n", ending)
    assert loaded(path, text, encoding) == design("fan_shaft").replace(name="Lüfter")


def test_letter_case_is_ignored_and_the_order_kept(path):
    text = FAN.replace("[[segment]]", "[[Segment]]", 3).replace("[[Segment]]", "[[segment]]", 1)
    text = re.sub(r"(?m)^\w+", lambda key: key[0].upper(), text).replace("gerber", "DE-Gerber")
    assert loaded(path, text.replace("1020 CD", "1020 cold drawn")) == design("fan_shaft")


def test_no_break_spaces_count_as_spaces_except_in_a_name(path):
    shaft = loaded(path, FAN.replace(" = ", "\xa0=\u2009").replace("Fan shaft", "Fan\xa0shaft"))
    assert shaft == design("fan_shaft").replace(name="Fan\xa0shaft")


def test_a_material_table(path):
    text = FAN.replace('material = "1020 CD"', "") + '[material]\nsut = "90 ksi"\nSY = "70 ksi"\n'
    assert loaded(path, text).material == sl.Material("90 ksi", "70 ksi")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "12.495 in",
            "14 in",
            "fan.toml, bearing 2: x = 14 in lies beyond the shaft, which ends at 12.87 in.",
        ),
        (
            "pitch_diameter",
            "pitch_diamter",
            'gear 1: key = "pitch_diamter" is not known. Did you mean "pitch_diameter"',
        ),
        ("[[groove]]", "[[grove]]", 'fan.toml: key = "grove" is not known. Did you mean "groove"'),
        ('pitch_diameter = "8 in"', "", "fan.toml, gear 1: pitch_diameter is needed."),
        ('d = "1.55 in"', 'd = "1.55 in"\nD = "1.75 in"', "groove 1: d is given twice"),
        ('r = "0.1 in"', 'r = "0.1 in"\nspeed = "1 rpm"', "speed belongs to the whole shaft"),
        ('d = "1.55 in"', "d = 1.55", "groove 1: d = 1.55 has no unit"),
        ("format = 1", "format = 2\nnovelty = 1", "format = 2 is newer"),
        ("format = 1", "format = 0", "format = 0 is not known"),
        ('material = "1020 CD"', "", "material is needed"),
        ('"1020 CD"', '"1021 CD"', 'material = "1021 CD" is not known'),
        ('"1020 CD"', '{ Sut = "1 MPa" }', "fan.toml, material: Sy is needed"),
        ("format = 1", "disk = 3", "disk is a part"),
        ('"-2532 lbf*in"', '"2532 lbf*in"', "The torques do not balance"),
        pytest.param("format = 1", "a = " + "[" * 5000, "nested too deeply", id="nested"),
        pytest.param("format = 1", "a" + ".a" * 400_000 + " = 1", "dotted parts", id="dotted"),
        pytest.param("format = 1", "#" * 1_000_000, "larger than 1 MB", id="large"),
        pytest.param('"8 in"', f'"{"8" * 200} in"', "a quantity may have 200", id="long"),
        pytest.param("[[groove]]", "[[force]]\n" * 2000 + "[[groove]]", "may have 2000", id="many"),
    ],
)
def test_faults_are_located(path, old, new, message):
    assert old in FAN
    with pytest.raises(sl.InputError, match=re.escape(message)):
        loaded(path, FAN.replace(old, new))


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("d = 1 in", "go in quotes"),
        ("d = “1 in”", "straight"),
        ('d = "1""', "inches"),
        ('d = "1', ""),
    ],
)
def test_a_syntax_error_gives_the_line(path, line, hint):
    with pytest.raises(sl.InputError, match=f"fan.toml, line 3: .*{hint}"):
        loaded(path, f"format = 1\n[[segment]]\n{line}")


def test_what_is_not_a_design_file(tmp_path):
    (binary := tmp_path / "a.xlsx").write_bytes(b"PK\3\4" + bytes(100))
    for file, message in (
        (tmp_path, "folder"),
        (tmp_path / "b", "not exist"),
        (binary, "not a text"),
    ):
        with pytest.raises(sl.InputError, match=message):
            sl.load_shaft(file)
    with pytest.raises(sl.InputError, match="folder does not exist"):
        bar().save(tmp_path / "no" / "such.toml")


VALUES = ["0", "-1", "true", "nan", "1e400", "[]", "[1, 2]", '["1 in"]', "{}", "[{}]", "1979-05-27"]
VALUES += ['""', '"0 in"', '"1e29 m"', '"1e-29 m"', '"5 in"', '"1e29 N*m"', '"H7/s6"', "9" * 400]


@SEEDED
@given(st.sampled_from(list(re.finditer(r"(?m)^\w+ = (.*)", FAN))), st.sampled_from(VALUES))
@pytest.mark.filterwarnings("ignore::shaftlib.RangeWarning")
def test_any_value_gives_a_review_or_an_input_error(path, entry, value):
    try:
        shaft = loaded(path, FAN[: entry.start(1)] + value + FAN[entry.end(1) :])
    except sl.InputError as error:
        assert str(error).startswith("fan.toml")
    else:
        assert not re.search(r"\bnan\b", sl.review(shaft).text())


SCRAPS = ["[", "]]", "=", '"', "'", "\n", "\r", "#", ".", "\\", "{", "\0", "[segment]\n", "x = 1\n"]


@SEEDED
@given(st.integers(0, len(FAN)), st.integers(0, 300), st.text() | st.sampled_from(SCRAPS))
def test_any_damage_gives_a_shaft_or_an_input_error(path, at, lost, scrap):
    try:
        assert loaded(path, FAN[:at] + scrap + FAN[at + lost :]).length.magnitude > 0
    except sl.InputError as error:
        assert "fan.toml" in str(error)


@SEEDED
@given(st.binary())
def test_any_bytes_give_an_input_error(path, data):
    path.write_bytes(data)
    with pytest.raises(sl.InputError, match=r"fan\.toml"):
        sl.load_shaft(path)


def test_the_manual_gives_a_sound_design_and_every_key(path):
    page = (FOLDER.parents[1] / "docs" / "design-file.md").read_text("utf-8")
    review = sl.review(loaded(path, re.search(r"```toml\n(.*?)```", page, re.S)[1]))
    assert review.passed and review.joints
    for heading, name in LISTS.items():
        keys = keys_of(keys_of(Shaft)[name].holds)
        assert f"`[[{heading}]]`" in page and all(f"`{key}`" in page for key in keys)
    assert all(f"`{key}`" in page for key in keys_of(Shaft) if key not in LISTS.values())
