"""The helical brief: the student chooses bearings and rings, and can declare nothing away."""

import pytest

import shaftlib as sl
from shaftlib.workbook import brief
from tests.content.test_briefs import refused

TASK = brief("helical")
GOOD = TASK.solution()


def turned(*ends_and_sizes, **changes):
    starts = [0, *(end for end, _ in ends_and_sizes)]
    pairs = zip(starts, ends_and_sizes, strict=False)
    segments = [sl.Segment(f"{end - start} mm", f"{d} mm") for start, (end, d) in pairs]
    return GOOD.replace(segments=segments, **changes)


def test_the_reference_passes_with_nothing_left_open(tmp_path):
    GOOD.save(tmp_path / "mine.toml")
    verdict = TASK.check(tmp_path / "mine.toml")
    review = verdict.review
    assert verdict and not review.layout + review.unchecked + review.cautions
    assert len(review.rings) == 2
    # 11 kW at 300 rev/min, on a pitch radius of 119.15 mm at 25°, times the service factor.
    assert max(b.axial for b in review.bearings).m_as("N") == pytest.approx(1713, abs=1)
    assert all(b.time > sl.Q("20000 h") for b in review.bearings)


def test_the_blank_gives_no_choice_away_and_does_not_pass():
    assert [(b.model, b.width, b.locating) for b in TASK.blank.bearings] == [
        (None, None, True), (None, None, None),
    ]  # fmt: skip
    assert not any(bearing.model in TASK.text() for bearing in GOOD.bearings)
    refused("helical", TASK.blank, "needs a model")
    uniform = turned((280, 45)).replace_part("bearing", 1, model="6309")
    refused("helical", uniform, "Nothing locates")


def test_other_bearings_are_judged_on_their_merits():
    def with_light_a(model, d, width):
        rings = [sl.RingGrooveAt(f"{19 - width / 2} mm", ring="DIN 471"), GOOD.ring_grooves[1]]
        outline = (20 + width / 2, d), (105, 48), (177.5, 55), (230, 45), (280, 38)
        return turned(*outline, ring_grooves=rings).replace_part("bearing", 1, model=model)

    weak = TASK.check(with_light_a("6207", 35, 17))
    assert not weak and "bearing A at x = 20 mm lasts" in weak.review.summary()
    other = TASK.check(with_light_a("6308", 40, 23))
    assert other and other.review.shaft.bearings[0].model == "6308"
    assert TASK.check(GOOD.replace_part("bearing", 2, model="6309", locating=False)).review
    lighter = turned((30.5, 35), (105, 45), (160, 50), (177.5, 53), (230, 45), (280, 38))
    verdict = TASK.check(lighter)
    assert verdict and verdict.mass < verdict.reference_mass


def test_the_same_duty_may_be_written_another_way():
    cases = [sl.LoadCase("-60 %", 0.2), sl.LoadCase(1, "80 %", "300 rpm")]
    assert TASK.check(GOOD.replace(load_cases=cases, life="1200000 min", rotation=None))


def test_nothing_can_be_left_out_loosened_or_declared():
    def bearing(number, **keys):
        return GOOD.replace_part("bearing", number, **keys)

    def ring(**keys):
        return GOOD.replace_part("ring_groove", 2, **keys)

    for_a, for_the_gear = GOOD.ring_grooves
    left_out = ("life", "service_factor", "peak_torque", "starts", "bearing_reliability")
    # A step of 0.02 mm, which the gear could be slid over; and one that its chamfer would hide.
    hair = turned((30.5, 35), (55, 45.04), (105, 45), (177.5, 55), (230, 45), (280, 38))
    low = turned((30.5, 35), (105, 45), (140, 47), (177.5, 55), (230, 45), (280, 38))
    for design, words in [
        *((GOOD.replace(**{key: None}), f"{key} is not given") for key in left_out),
        (GOOD.replace(life="2000 h"), "life is 2000 h, but the brief has 20000 h"),
        (GOOD.replace(rotation="-x"), "rotation"),
        (GOOD.replace(temperature="100 °C"), "temperature"),
        (GOOD.replace(load_cases=None), "load cases"),
        (GOOD.replace_part("load_case", 2, load=0.6), "load cases"),
        (GOOD.replace_part("load_case", 1, speed="30 rpm"), "load cases"),
        (GOOD.replace_part("gear", 1, hand="double"), "in hand"),
        (GOOD.replace_part("gear", 1, held_by="nut"), "in held_by"),
        (GOOD.replace_part("gear", 1, joint="clamped"), "in joint"),
        (bearing(1, held_by="nut"), "in held_by"),
        (bearing(1, locating=None), "in locating"),
        (bearing(2, locating=True), "in locating"),
        (bearing(1, slope_limit="1 rad"), "in slope_limit"),
        (bearing(1, model=None), "needs a model"),
        (bearing(1, model=None, C10="99 kN", C0="99 kN"), "needs a model"),
        (bearing(1, C10="99 kN"), "own C10"),
        (bearing(1, C0="99 kN", corner="3 mm", width="5 mm"), "own width, corner, C0"),
        (bearing(1, model="NU307"), "takes no thrust"),
        (bearing(2, model="NU311"), "room for a width of 28 mm"),
        (bearing(2, model="NU211").replace(ring_grooves=None), "Nothing locates"),
        (GOOD.replace_part("segment", 1, d="34 mm"), "does not fit its seat"),
        (GOOD.replace_part("segment", 3, d="50 mm"), "too low for the bearing B"),
        (ring(capacity="999 kN"), "own capacity"),
        (ring(r="1 mm"), "own r"),
        (ring(Kfa=1), "own Kfa"),
        (ring(ring=None, d="42.5 mm"), "must be a standard one"),
        (ring(x="45 mm"), "can slide"),
        (GOOD.replace(ring_grooves=[for_a]), "gear at x = 80 mm has nothing to push"),
        (GOOD.replace(ring_grooves=[for_the_gear]), "A at x = 20 mm has nothing to push"),
        (hair.replace(ring_grooves=[for_a], fillet=None), "gear at x = 80 mm has nothing to push"),
        (low.replace(fillet=None), "a shoulder of at least 49.5"),
    ]:
        refused("helical", design, words)
        advice = " ".join(TASK.check(design).breaches)
        assert "spacer" not in advice and "held_by =" not in advice


def test_a_plain_brief_still_ignores_a_duty_and_fixes_its_bearings():
    good = brief("reducer").solution()
    assert brief("reducer").check(good.replace(life="1 h", service_factor=9))
    refused("reducer", good.replace_part("bearing", 1, model="NU205"), "model")
    refused("reducer", good.replace_part("bearing", 1, locating=False), "in locating")
