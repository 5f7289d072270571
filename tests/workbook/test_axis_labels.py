import pytest

import shaftlib as sl
from shaftlib.workbook import diagrams
from shaftlib.workbook.drawing.diagrams import DIAGRAMS


@pytest.mark.filterwarnings("ignore::shaftlib.RangeWarning")
@pytest.mark.parametrize("unit", ["mm", "in"])
@pytest.mark.parametrize("size", [-1e-3, 0.7, -30, -4e4])
def test_ticks_stay_clear_of_their_label_and_still_read_true(unit, size):
    shaft = sl.Shaft(
        "1020 CD",
        [sl.Segment(f"300 {unit}", f"30 {unit}")],
        [sl.Bearing(0), sl.Bearing(f"300 {unit}")],
        forces=[sl.Force(f"100 {unit}", y=f"{size} kN")],
        torques=[sl.Torque(0, f"{size} N*m"), sl.Torque(f"200 {unit}", f"{-size} N*m")],
    )
    for axes in diagrams(shaft, *DIAGRAMS).figure.axes[1:]:
        label, (low, high) = axes.yaxis.label, axes.get_ylim()
        raised = label.get_text().partition("(10")[2].partition(" ")[0]
        power = int(raised.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) or 0)
        for y, tick in zip(axes.get_yticks(), axes.get_yticklabels(), strict=True):
            if low <= y <= high:
                assert tick.get_window_extent().x0 > label.get_window_extent().x1, label
                read = float(tick.get_text().replace("−", "-")) * 10.0**power
                assert read == pytest.approx(y, abs=1e-9 * (high - low))
