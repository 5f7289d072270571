"""Lesson 14: other numbers that a student might try, and the figures that its text quotes."""

import shaftlib as sl
from shaftlib.cli import main
from shaftlib.workbook import evaluate

CHANGES = {
    '"2500 lbf*in"': '"900 N*m"',
    '"1020 CD"': '"1018 HR"',
    '"2 in", "1.625 in", "1.378 in", "1.25 in"]': '"1.75 in", "1.5 in", "30 mm", "1 in"]',
    "design_factor=1.5": "design_factor=2",
}


def quoted(span, d, usual, sized, one_pass, first, reviews, options, fitted, final, done, at_gear):
    assert round(float(evaluate(span / d, **usual))) == 7
    assert sl.Q("1.5 in") < sized.d < one_pass < sl.Q("1.625 in")

    assert first.governing.passed and round(first.governing.x.magnitude, 6) == 8
    assert [r.passed for r in reviews.values()] == [False, False, True, True]
    assert options["1.625 in"].mass < options["all scaled"].mass
    assert sum("key_length" in sentence for sentence in first.unchecked) == 2

    assert done.passed and not (done.layout or done.unchecked or done.cautions)
    assert sl.review(fitted).governing.kind == "keyseat" and done.governing.kind == "ring groove"
    assert round(done.governing.x.magnitude, 6) == 10.54
    assert done.governing.loads.Ma < at_gear.Ma / 2 and done.governing.check.factors.Kt == 5
    on_the_left = final.replace(
        segments=[sl.Segment("14.5 in", "1.625 in")],
        ring_grooves=[final.ring_grooves[0].replace(x="8.46 in")],
    )
    moved = sl.review(on_the_left).governing
    assert moved.kind == "ring groove" and moved.loads.Tm == 0
    assert round(float(moved.loads.Ma / done.governing.loads.Ma), 2) == 1.84
    assert [round(at.check.n, 2) for at in (done.governing, moved)] == [1.69, 1.41]
    final.save("gear_shaft.toml")
    assert main(["check", "gear_shaft.toml", "--strict"]) == 0
