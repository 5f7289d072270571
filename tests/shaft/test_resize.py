"""The sizer and the cures, against trying everything."""

import itertools
import random
import re
import shutil

import pytest
from hypothesis import given, settings

import shaftlib as sl
from shaftlib.base.errors import quiet
from shaftlib.cli import main
from shaftlib.shaft.design.redesign import resizing, search
from shaftlib.workbook import course
from tests.shaft.laws import mirrored, review
from tests.shaft.strategies import shafts

DESIGNS = course.notebooks() / "designs"
FIRST, HELICAL = (sl.load_shaft(DESIGNS / f"reducer_{n}.toml") for n in ("countershaft", "helical"))
BORES = [10, 12, 15, 17, 20, 25, 30, 35, 40, 45, 50]
SIZES = [*range(10, 23), 24, 25, 26, 28, 30, 32, 34, 35, 36, 38, 40, 42, 45, 48, 50, 52, 55, 58, 60]


def resize(shaft):
    with quiet():
        return sl.resize(shaft, progress=False)


def small_case(seed):
    """Return a shaft of three seats, on which strength, stiffness or speed may govern."""
    chance = random.Random(seed)
    a, b, c = chance.choice([40, 120]), chance.choice([100, 250]), chance.choice([60, 150])
    bearings = [
        sl.Bearing(f"{x} mm", chance.choice(["ball", "self-aligning"]))
        for x in (12, a + b + c - 12)
    ]
    return sl.Shaft(
        chance.choice(["1020 HR", "1045 CD"]),
        [sl.Segment(f"{length} mm", f"{d} mm") for length, d in ((a, 30), (b, 45), (c, 30))],
        bearings,
        forces=[sl.Force(f"{a + b * chance.random():.0f} mm", f"{chance.randint(3, 25)}00 N")],
        disks=[sl.Disk(f"{a + b // 2} mm", mass="8 kg")],
        speed=chance.choice([None, "3000 rpm"]),
        gravity=chance.random() < 0.3,
        design_factor=2,
    )


def lighter_that_pass(shaft, share):
    """Yield every standard form under a share of a shaft's mass that passes."""
    lengths, own = ([getattr(s, key).m_as("mm") for s in shaft.segments] for key in ("length", "d"))

    def bulk(sizes):
        return sum(L * d**2 for L, d in zip(lengths, sizes, strict=True))

    for sizes in itertools.product(BORES, SIZES, BORES):
        left, middle, right = sizes
        if 10 * middle >= 11 * max(left, right) and bulk(sizes) < share * bulk(own):
            segments = [s.replace(d=f"{d} mm") for s, d in zip(shaft.segments, sizes, strict=True)]
            if (found := review(shaft.replace(segments=segments))).passed and not found.layout:
                yield sizes


@pytest.mark.parametrize("seed", range(3))
def test_within_two_percent_of_trying_everything(seed):
    sized = resize(small_case(seed))
    left, middle, right = sizes = tuple(round(s.d.m_as("mm")) for s in sized.shaft.segments)
    assert left in BORES and middle in SIZES and right in BORES
    assert sized.passed and review(sized.shaft).passed
    assert list(lighter_that_pass(sized.shaft, 1 / 1.02)) == []
    assert seed or sizes in lighter_that_pass(sized.shaft, 1.001)


def test_the_countershaft():
    sized = resize(FIRST)
    assert sized.passed and review(sized.shaft).passed and sized.reviews <= 500
    old, new = ([s.d.m_as("mm") for s in shaft.segments] for shaft in (FIRST, sized.shaft))
    for (a, b), (c, d) in zip(itertools.pairwise(old), itertools.pairwise(new), strict=True):
        assert (a < b) == (c < d) and max(c / d, d / c) > 1.0997
    assert round(new[0], 2) in BORES and round(new[-1], 2) in BORES
    assert sized.shaft.edges.tolist() == FIRST.edges.tolist() and sized.shaft.system == "US"
    assert (sized.shaft.gears, sized.shaft.bearings) == (FIRST.gears, FIRST.bearings)
    assert "slope in bearing B" in " ".join(sized.governs) and len(sized.governs) == 7
    assert resize(mirrored(FIRST)).mass.m == pytest.approx(sized.mass.m, rel=0.02)


def test_bearings_rings_and_keys_follow_their_seats():
    sized = resize(HELICAL.replace(life="300 h", peak_torque=1.2))
    found = review(sized.shaft)
    assert found.passed and not found.layout and sized.mass < 0.9 * HELICAL.mass
    assert [b.model for b in sized.shaft.bearings] != ["6307", "NU308"]
    assert (
        sized.shaft.segments[3] == HELICAL.segments[3] and "root of the teeth" in sized.governs[3]
    )
    assert "These follow their seats" in sized.text()


@pytest.mark.parametrize("bore", [25, 30])
def test_bearings_far_too_small_lift_the_steps_beside_them(bore):
    thin = HELICAL
    for segment, d in {1: bore, 2: bore + 7, 3: 42, 5: bore + 7, 6: bore}.items():
        thin = thin.replace_part("segment", segment, d=f"{d} mm")
    for number, series in enumerate(("63", "NU3"), 1):
        thin = thin.replace_part("bearing", number, model=f"{series}0{bore // 5}")
    sized = resize(thin.replace(ring_grooves=[], fillet="1 mm"))
    # They need 29 and 41 kN, and the 30 mm ones have 28.1 and 36.9.
    assert sized.passed and [b.model for b in sized.shaft.bearings] == ["6307", "NU307"]


def test_a_bearing_of_another_width_stays_between_its_step_and_its_ring():
    shaft, widths = HELICAL, []
    for life in ("300 h", "12000 h"):
        shaft = resize(shaft.replace(life=life)).shaft
        bearing, groove = shaft.bearings[0], shaft.ring_grooves[0]
        widths.append(width := sl.catalogue_bearing(bearing.model).width.m_as("mm"))
        assert bearing.x.m_as("mm") + width / 2 == pytest.approx(29.5)
        assert 0.5 < 29.5 - width - groove.x.m_as("mm") < 1  # half of the groove's width
    assert widths[0] < widths[1] == pytest.approx(21)


def test_a_locked_segment_stays():
    shaft = small_case(1).replace_part("segment", 2, d="47.3 mm", locked=True)
    sized = resize(shaft)
    assert sized.shaft.segments[1] == shaft.segments[1] and sized.governs[1] == "it is locked"


@pytest.mark.parametrize(
    ("shaft", "words"),
    [
        (
            FIRST.replace_part("segment", 7, d="0.5 in", locked=True),
            "Segment 7 cannot change: it is locked",
        ),
        (FIRST.replace(design_factor=6), "gear 4 at x = 8.5 in is too small for its seat"),
        (FIRST.replace_part("keyseat", 2, x="7.6 in", key_length="1.2 in"), "leaves its seat"),
        (HELICAL.replace(life="20000 h"), "no room for the steps above it. Segment 4 cannot"),
    ],
    ids=["locked", "pinion", "key", "steps"],
)
def test_what_stands_in_the_way(shaft, words):
    sized = resize(shaft)
    assert (
        not sized.passed
        and words in " ".join(sized.obstacles)
        and "No standard sizes" in sized.text()
    )


@pytest.mark.parametrize("factor", [0.4, 2.5])
def test_the_start_does_not_matter(factor):
    shaft = small_case(2)
    assert resize(shaft.scaled(factor)).mass.m == pytest.approx(resize(shaft).mass.m)


@settings(max_examples=12)
@given(shafts())
def test_any_shaft_gets_a_true_answer(shaft):
    sized = resize(shaft)
    assert review(sized.shaft).passed == sized.passed or not sized.passed
    assert sized.text() and (sized.passed or sized.obstacles)
    assert all(cure.after > cure.before for cure in sl.cures(shaft))


def test_a_long_run_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(resizing, "PATIENCE", -1)
    with quiet():
        sl.resize(small_case(1))
    assert "the lightest to pass is" in capsys.readouterr().err


@pytest.mark.parametrize(
    "retyped",
    [
        lambda text: text,
        lambda text: text.replace("[[segment]]", "[[Segment]]").replace("\nd =", "\nD ="),
        lambda text: text.replace("[[segment]]", "[[Segment]]", 1),
    ],
)
def test_the_command_keeps_comments_and_its_input(tmp_path, monkeypatch, capsys, retyped):
    monkeypatch.chdir(tmp_path)
    text = (DESIGNS / "fan_shaft.toml").read_text("utf-8")
    text = retyped(text.replace('"1.75 in"', '"1.75 in"  # für das Lager'))
    (tmp_path / "a.toml").write_text(text, "utf-16")
    assert main(["size", "a.toml", "--out", "b.toml"]) == 0
    assert sl.load_shaft("b.toml") == resize(sl.load_shaft("a.toml")).shaft
    new = (tmp_path / "b.toml").read_text("utf-8")
    assert all(comment in new for comment in re.findall("#.*", text)) and "für" in new
    (tmp_path / "link.toml").symlink_to("a.toml")
    for out in (["a.toml", "--force"], ["link.toml", "--force"], ["b.toml"], ["b.pdf"]):
        assert main(["size", "a.toml", "--out", *out]) == 2
    assert (tmp_path / "a.toml").read_text("utf-16") == text


def followed(shaft, change):
    """Make a cure's change from its words alone."""
    for step in change.split("; "):
        part, _, keys = step.rpartition(": ")
        pairs = (key.partition(" = ") for key in keys.split(", "))
        fields = {key.removeprefix("no "): value or None for key, _, value in pairs}
        if part == "a new shoulder":
            shaft = shaft.replace(shoulders=[*shaft.shoulders, sl.ShoulderAt(**fields)])
        elif part:
            shaft = shaft.replace_part(part.split()[0], int(part.split()[1]), **fields)
        else:
            shaft = shaft.replace(**fields)
    return shaft


@pytest.mark.parametrize(
    ("shaft", "kinds"),
    [
        (FIRST, ["material =", "bearing 2: x", "segment 7"]),
        (HELICAL.replace(design_factor=3.1), ["a new shoulder: x = 190 mm"]),
        (
            HELICAL.replace_part("keyseat", 1, key_length="12 mm"),
            ["key_length"],
        ),
        (HELICAL.replace_part("bearing", 1, model="6207", x="21 mm", held_by="nut"), ["segment 1"]),
        (small_case(1).replace(speed="14000 rpm"), ["segment 3", "bearing 1: x"]),
    ],
    ids=["countershaft", "fillet", "key", "bearing", "speed"],
)
def test_every_cure_can_be_followed_and_works(shaft, kinds):
    def failing(found):
        checks = (*found.sections, *found.stiffness, *found.joints, *found.bearings, found.speed)
        return {check.label for check in checks if check and not check.passed}

    found = sl.cures(shaft)
    assert all(any(kind in cure.change for cure in found) for kind in kinds), found.text()
    for cure in found:
        cured = review(followed(shaft, cure.change))
        assert cure.failure in failing(review(shaft)) - failing(cured)
        assert len(failing(cured)) == cure.left < len(failing(review(shaft)))
        assert (cured.shaft.mass - shaft.mass).m == pytest.approx(cure.mass.m)


def test_check_offers_cures_and_a_plain_review_tries_none(capsys, monkeypatch):
    assert main(["check", str(DESIGNS / "reducer_countershaft.toml")]) == 1
    said = capsys.readouterr().out
    assert "Cures, each one tried" in said and "1.081" not in said
    assert len(sl.cures(HELICAL)) == 0
    monkeypatch.setattr("shaftlib.shaft.design.redesign.cures.tried", None)
    assert "Fails" in review(FIRST).text()


def test_the_readme_takes_a_failing_shaft_to_a_drawing_with_no_reservation(tmp_path, monkeypatch):
    root = DESIGNS.parents[1]
    shutil.copytree(DESIGNS, tmp_path / "notebooks/designs")
    monkeypatch.chdir(tmp_path)
    readme = (root / "README.md").read_text("utf-8")
    commands = re.findall(r"(?m)^python run.py ((?:check|size|draw) [^#]*)", readme)
    assert [main(command.split()) for command in commands] == [1, 0, 0]
    assert main(["check", "sized.toml", "--strict"]) == 0
    assert (tmp_path / "sized.pdf").read_bytes().startswith(b"%PDF")


def keyed_bar(d, **rules):
    """Return a shaft whose middle seat has a keyed coupling, and 150 N·m of bending."""
    return sl.Shaft(
        "1045 CD",
        [sl.Segment(f"{L} mm", f"{size} mm") for L, size in ((20, 20), (180, d), (20, 20))],
        [sl.Bearing(f"{x} mm", "self-aligning") for x in (10, 210)],
        forces=[sl.Force("110 mm", "3 kN")],
        torques=[sl.Torque("110 mm", "50 N*m"), sl.Torque("170 mm", "-50 N*m", joint="splined")],
        keyseats=[sl.KeyseatAt("110 mm", key_length="70 mm")],
        **rules,
    )


def test_a_cure_thickens_a_seat_no_more_than_it_must():
    least = next(d for d in SIZES if d > 26 and review(keyed_bar(d, design_factor=2.5)).passed)
    changes = [cure.change for cure in sl.cures(keyed_bar(26, design_factor=2.5))]
    assert any(f"segment 2: d = {least} mm" in change for change in changes), changes


def test_a_key_is_cut_down_with_its_seat():
    shaft = resize(keyed_bar(50, design_factor=2)).shaft
    longest = 1.5 * shaft.segments[1].d
    assert 0.85 * longest < shaft.keyseats[0].key_length <= longest < sl.Q("70 mm")


def test_a_fillet_is_cut_down_to_leave_a_face():
    shaft = keyed_bar(50, fillet="8 mm").replace_part("bearing", 1, x="1 mm")
    sized = resize(shaft)
    small, large, _ = (segment.d.m_as("mm") for segment in sized.shaft.segments)
    assert sized.passed
    assert sized.shaft.shoulders[0].r.m_as("mm") == pytest.approx(0.8 * (large - small) / 2)


def test_a_seat_that_is_far_too_weak_does_not_creep_up_size_by_size(monkeypatch):
    """Strength goes with d³, so the first review rules out all the sizes far short of that."""
    shaft, tried, sizes = keyed_bar(22, design_factor=12), search.tried, set()

    def noted(make):
        sizes.add(make().segments[1].d.m_as("mm"))
        return tried(make)

    monkeypatch.setattr(search, "tried", noted)
    assert resize(shaft).passed
    assert min(sizes - {22}) > 0.9 * 22 * (12 / review(shaft).governing.n) ** (1 / 3)
