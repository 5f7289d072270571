"""Whole shafts, laid out without sight of the code. Their faults are model-labelled."""

from pathlib import Path

import pytest

import shaftlib as sl
from tests.shaft.laws import mirrored, review

BAD, SOUND = (Path(__file__).parent / "shafts" / kind for kind in ("bad", "sound"))

# Each bad shaft, by where its fault must be told, with some words of that.
TOLD = {
    "summary": {
        "key_longer_than_its_seat": "cannot be built, as the key of the keyseat at x = 115 mm",
        "keyseat_beside_its_coupling": "Fails: yield n = 1.27 at the keyseat at x = 24 mm",
        "keyseat_through_the_wall": "cuts through the wall",
        "keyseat_under_overhung_pulley": "Fails: fatigue n = 1.45 at the keyseat",
        "pinion_smaller_than_its_seat": "too small for its seat",
        "press_fit_as_a_notch": "Fails: fatigue n = 0.97",
        "ring_groove_under_bearing": "lies under the bearing",
        "thin_cross_pin": "at the pin in the hole at x = 100 mm (will shear)",
    },
    "layout": {
        "bearing_behind_larger_coupling_seat": "bearing at x = 110.5 mm cannot be slid",
        "bearing_on_a_step": "bearing at x = 170 mm stands on the step",
        "fillet_taller_than_bearing_shoulder": "as large as its step",
        "fillet_too_large": "too large for the bearing at x = 50 mm",
        "gear_trapped_between_collars": "cannot be slid",
        "hub_larger_than_its_gear": "smaller than its hub_diameter",
        "key_too_wide_for_shaft": "is too large",
        "keyseat_leaves_paper_wall": "nearly cuts through",
        "keyway_cuts_pinion_rim": "next to no rim",
        "pin_hole_through_keyseat": "runs into the hole",
        "ring_groove_too_shallow": "too shallow",
        "sealed_cavity_in_solid_shaft": "cannot be drilled",
        "sled_runner_runs_out_under_bearing": "runs out under the bearing",
        "spline_cut_through_thin_wall": "may cut through the wall",
        "trapped_gear": "gear at x = 125 mm cannot be slid",
        "wheel_trapped_between_integral_pinions": "cannot be slid",
    },
    "unchecked": {
        "bearings_side_by_side_overhung_fan": "spread the bearings",
        "coupling_with_no_joint": "torque at x = 25 mm has no joint",
        "heavy_disk": "would give n = 0.517",
        "integral_pinion_below_its_collars": "root diameter, 35 mm",
        "press_fit_friction_too_high": "rests on friction = 0.9",
        "press_fit_lets_go_at_speed": "may let go",
        "sharp_shoulder_declared_notch_free": "passes only by the factors given",
        "thin_tube_buckles_in_torsion": "Buckling",
    },
    "cautions": {
        "bearing_pressed_along_long_seat": "pressed along 349 mm",
        "bearing_seat_no_stock_bore": "43 mm, which is not a standard",
        "belt_ratio_no_belt_can_grip": "tension_ratio",
        "gears_have_no_axial_location": "No shoulder or ring holds",
        "impeller_hub_too_short": "rock on its key",
        "keyed_gear_on_loose_running_fit": "running fit",
        "line_shaft_winds_up": "winds up by 13°",
        "modulus_ten_times_too_high": "above that of any steel",
        "pinion_with_eight_teeth": "only 8 teeth",
        "pulley_rim_overspeed": "97 m/s",
    },
    # It states gravity = false, which is the designer's right.
    "first assumption": {"flywheel_weight_switched_off": "must be vertical"},
}
CASES = [(name, where, words) for where, told in TOLD.items() for name, words in told.items()]


def test_every_bad_shaft_is_listed():
    assert sorted(name for name, _, _ in CASES) == sorted(file.stem for file in BAD.iterdir())


@pytest.mark.parametrize(("name", "where", "words"), CASES)
def test_no_bad_shaft_passes_in_silence(name, where, words):
    found = review(sl.load_shaft(BAD / f"{name}.toml"))
    said = {
        "summary": [found.summary()],
        "layout": [finding.text for finding in found.layout],
        "unchecked": found.unchecked,
        "cautions": found.cautions,
        "first assumption": found.assumptions[:1],
    }
    assert any(words in sentence for sentence in said[where]), said
    assert words in " ".join(found.text().split())
    assert found.passed is (where != "summary")
    assert found.summary().startswith("Passes:") is (where == "first assumption")


@pytest.mark.parametrize("file", sorted(SOUND.iterdir()), ids=lambda file: file.stem)
def test_no_sound_shaft_has_a_layout_finding(file):
    shaft = sl.load_shaft(file)
    found = review(shaft)
    assert found.layout == () == review(mirrored(shaft)).layout
    # The idler's iron hub has n = 1.11 against yield, and its file asks for 2 throughout.
    assert found.passed is (file.stem != "belt_idler")
    left_open = {"student_countershaft": 2, "student_gear_pulley": 2, "crane_wheel": 1}
    left_open["student_plain_bar"] = 1  # it gives no belt angle, and another would fail it
    left_open["lathe_spindle"] = 1  # its tapered rollers are not rated
    assert len(found.unchecked) == left_open.get(file.stem, 0)
