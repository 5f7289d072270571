"""The reducer of lesson 18, and the room that its countershaft's parts need."""

from shaftlib.workbook.drawing import (
    GEAR,
    GREY,
    INK,
    STEEL,
    Picture,
    arrow,
    bearing_symbol,
    box,
    centre_line,
    finished,
    styled,
)

SMALL, LARGE = 66.3, 298.2  # the pitch diameters, in mm
GEAR_3, GEAR_4 = 70, 216  # their places along the countershaft


def reducer() -> Picture:
    """The two stages, seen from the side."""
    with styled((8, 3.3)) as figure:
        axes, centres = figure.subplots(), (SMALL + LARGE) / 2
        for x, length, y in ((20, 200, centres), (146, 292, 0), (280, 240, centres)):
            axes.fill(*box(x, length, y - 16, y + 16).T, facecolor=STEEL, edgecolor=INK, lw=0.9)
        wheels = (
            (GEAR_3, SMALL, centres),
            (GEAR_3, LARGE, 0),
            (GEAR_4, SMALL, 0),
            (GEAR_4, LARGE, centres),
        )
        for number, (x, d, y) in enumerate(wheels, 2):
            corners = box(x, 44, y - d / 2, y + d / 2)
            axes.fill(*corners.T, facecolor=GEAR, edgecolor=INK, linewidth=0.9)
            axes.text(x, y, str(number), ha="center", va="center")
        axes.text(-95, centres, "20 hp in,\nat 1750 rev/min", ha="right", va="center")
        axes.text(415, centres, "out, at 82 to\n88 rev/min", va="center")
        axes.text(310, 0, "the countershaft", va="center")
        axes.set(xlim=(-330, 640), ylim=(-160, 340), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A two-stage reducer. Pinion 2 on the input shaft drives gear 3 on the countershaft
            below it, whose pinion 4 drives gear 5 on the output shaft, in line with the input.""",
        )


def layout() -> Picture:
    """Where each part lies, before any diameter is known."""
    with styled((8, 2.9)) as figure:
        axes = figure.subplots()
        axes.fill(*box(146, 292, -14, 14).T, fill=False, edgecolor=GREY, linestyle=":")
        centre_line(axes, -8, 300)
        for x, width, words in ((19, 21, "A, locating"), (273, 23, "B, roller")):
            axes.plot(*bearing_symbol(x, 28, 14, width).T, color=INK, linewidth=0.9)
            axes.text(x, 33, words, ha="center")
        for x, width, r, words in ((GEAR_3, 38, 42, "gear 3, keyed"), (GEAR_4, 52, 33, "pinion 4")):
            axes.fill(*box(x, width, -r, r).T, facecolor=GEAR, edgecolor=INK, linewidth=0.9)
            axes.text(x, r + 4, words, ha="center")
        for left, right in ((19, GEAR_3), (GEAR_3, GEAR_4), (GEAR_4, 273)):
            arrow(axes, (right, -50), (left, -50), ends="<->")
            axes.text((left + right) / 2, -54, f"{right - left} mm", ha="center", va="top")
        axes.set(xlim=(-20, 312), ylim=(-68, 60), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """From the left: bearing A, gear 3 after 51 mm, pinion 4 after 146 mm more, and
            bearing B after 57 mm more. The shaft between them is only a dotted outline.""",
        )


FIGURES = {"reducer": reducer, "layout": layout}
