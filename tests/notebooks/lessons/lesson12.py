"""Lesson 12: other numbers that a student might try, and the figures that its text quotes."""

import shaftlib as sl
from shaftlib.workbook import compare

CHANGES = {
    '"45 mm", "sliding"': '"2.5 in", "H7/u6"',
    '"1.5 in", "locational interference"': '"38 mm", "free running"',
    '("35 mm", "H7/p6")': '("200 mm", "H11/c11")',
    'D="35 mm"': 'D="1.375 in"',
}
# Problems 7-36, 7-40, 7-37, 7-39 and 7-41.
PUBLISHED = [
    ("15.000 mm", "15.018 mm", "14.989 mm", "15.000 mm"),
    ("35.000 mm", "35.025 mm", "35.026 mm", "35.042 mm"),
    ("1.7500 in", "1.7510 in", "1.7517 in", "1.7523 in"),
    ("1.2500 in", "1.2515 in", "1.2480 in", "1.2490 in"),
    ("1.5000 in", "1.5010 in", "1.5010 in", "1.5016 in"),
]


def microns(size, code, result):
    return round(getattr(sl.fit(f"{size} mm", code), result).m_as("um"))


def quoted(tolerance, fits, seat, c_min, c_max, delta_min, delta_max):
    for fit, limits in zip([*fits, seat], PUBLISHED, strict=True):
        ours = fit.hole_min, fit.hole_max, fit.shaft_min, fit.shaft_max
        for pair in zip(ours, limits, strict=True):
            compare({fit.symbol: pair}, tolerance=0)
    assert delta_max - delta_min == c_max - c_min
    assert round((tolerance("50 mm", 11) / tolerance("50 mm", 6)) ** (1 / 5), 1) == 1.6
    assert round(tolerance("250 mm", 7) / tolerance("10 mm", 7)) == 3
    assert [microns(35, f"H7/{x}6", "deviation") for x in "gknps"] == [-9, 2, 17, 26, 43]
    assert [microns(size, "H8/f7", "clearance_max") for size in (35, 70)] == [89, 106]
    kinds = {size: sl.fit(f"{size} mm", "H7/p6").kind for size in (3, 35, 80, 250, 400)}
    assert kinds.pop(3) == "transition" and set(kinds.values()) == {"interference"}

    def suits(size, code):
        least, most = (microns(size, code, f"interference_{end}") for end in ("min", "max"))
        return least >= 20 and most <= 80

    assert [code for code in sl.preferred_fits() if suits(60, code)] == ["H7/s6"]
    assert not suits(50, "H7/s6")
