"""The drawings of lesson 19."""

import warnings

import numpy as np

import shaftlib as sl
from shaftlib.workbook.drawing import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    Picture,
    body,
    centre_line,
    finished,
    outline,
    styled,
)

_LEADER = {"arrowstyle": "-", "color": GREY}


def shoulder() -> Picture:
    """The section that every code is asked about."""
    with styled((7.6, 2.9)) as figure:
        axes = figure.subplots()
        body(axes, outline([0, 70, 140], [40, 50]))
        centre_line(axes, -6, 146)
        for x, d in ((30, 40), (110, 50)):
            axes.annotate("", (x, d / 2), (x, -d / 2), arrowprops={"arrowstyle": "<->"})
            axes.text(x + 3, 5, f"{d} mm")
        axes.plot([70], [20], "o", color=RED, markersize=13, fillstyle="none")
        axes.annotate("fillet of 1 mm", (69, 22), (22, 31), color=RED, arrowprops=_LEADER)
        axes.text(140, 31, "C45 steel, turned", ha="right")
        axes.text(70, -37, "reversed bending 500 N·m, steady torque 800 N·m", ha="center")
        axes.set(xlim=(-12, 152), ylim=(-41, 40), aspect="equal")
        axes.set_axis_off()
        return finished(
            figure,
            """A turned shaft of C45 steel steps from 40 mm up to 50 mm, with a fillet of 1 mm. It
            carries a reversed bending moment of 500 N·m and a steady torque of 800 N·m.""",
        )


def locus() -> Picture:
    """DIN's two lines, in the proportions of a mild notch."""
    Sut, WK, FK, mean, amplitude = 1.0, 0.3, 0.8, 0.2, 0.12
    psi = WK / (2 * Sut - WK)
    corner, S = (FK - WK) / (1 - psi), WK / (amplitude + psi * mean)
    with styled((7.6, 3.3)) as figure:
        axes = figure.subplots()
        axes.plot([0, corner, FK], [WK, FK - corner, 0], color=INK)
        axes.plot([corner, Sut - WK / 2], [FK - corner, WK / 2], ":", color=GREY)
        axes.plot([Sut - WK / 2], [WK / 2], "o", color=GREY)
        axes.plot([mean, mean], [amplitude, WK - psi * mean], "--s", color=ORANGE, markevery=[1])
        axes.plot([0, S * mean], [0, S * amplitude], "-.s", color=BLUE, markevery=[1])
        axes.plot([mean], [amplitude], "o", color=INK)
        axes.text(mean + 0.01, amplitude - 0.035, "P")
        axes.text(mean - 0.015, 0.18, "case 1", color=ORANGE, ha="right")
        axes.text(0.32, 0.15, "case 2", color=BLUE)
        axes.text(0.25, 0.285, "fatigue line")
        axes.text(0.72, 0.035, "yield line", ha="right")
        axes.text(Sut - WK / 2 + 0.02, WK / 2, "Q", va="center")
        axes.set(xlim=(0, 0.95), ylim=(0, 0.35), xlabel="mean stress", ylabel="amplitude")
        axes.set_xticks([FK], [r"$\sigma_{FK}$"])
        axes.set_yticks([WK / 2, WK], [r"$\sigma_{WK}/2$", r"$\sigma_{WK}$"])
        axes.grid(False)
        return finished(
            figure,
            """A Haigh diagram. A shallow fatigue line falls from the reversed strength towards a
            point Q at half that height, but is cut off by a steep yield line. From the working
            point P, case 1 runs straight up, and case 2 runs away from the origin.""",
        )


def gap(steps: dict[str, float]) -> Picture:
    """A safety factor after each of several changes, as bars from the one before."""
    names, n = list(steps), list(steps.values())
    with styled((7.6, 3.4)) as figure:
        axes = figure.subplots()
        for row, (before, after) in enumerate(zip([0, *n], n, strict=False)):
            colour = GREY if not row else BLUE if after > before else ORANGE
            axes.barh(row, after - before, 0.6, before, color=colour)
            words = f"{after:.2f}" + (f" ({100 * (after / before - 1):+.0f} %)" if row else "")
            axes.text(
                max(before, after) + 0.015 * max(n), row, words.replace("-", "−"), va="center"
            )
        axes.set_yticks(range(len(n)), names)
        axes.set(xlim=(0, 1.45 * max(n)), ylim=(len(n) - 0.5, -0.5), xlabel="safety factor")
        axes.grid(False)
        said = "; ".join(f"{name}, {x:.2f}" for name, x in steps.items())
        return finished(figure, f"Bars of the safety factor after each change in turn: {said}.")


def fillets(loads: sl.Loads, steel: sl.Material) -> Picture:
    """Each method's result for the lesson's shoulder, against the radius of its fillet."""
    radii = np.linspace(0.5, 5, 19)
    notches = [sl.Shoulder(D="50 mm", r=sl.Q(r, "mm")) for r in radii]
    with warnings.catch_warnings():  # the lesson's own cells have given them
        warnings.simplefilter("ignore", sl.RangeWarning)
        din = [sl.din743(loads, steel, notch, "40 mm", "10 um").n for notch in notches]
        shigley = [sl.check_section(loads, steel, notch, "40 mm").n for notch in notches]
        old = [sl.asme_code(loads, steel, "40 mm").margin] * len(radii)
    curves = (("DIN 743", din, BLUE, "-"), ("old code", old, RED, "--"))
    with styled((7.6, 3.3)) as figure:
        axes = figure.subplots()
        for name, n, colour, dashes in (*curves, ("Shigley", shigley, GREEN, "-.")):
            axes.plot(radii, n, dashes, color=colour, label=name)
        axes.legend(loc="lower right", ncols=3)
        axes.set(xlim=(0, 5), ylim=(0, None), xlabel="fillet radius (mm)", ylabel="n, S or margin")
        return finished(
            figure,
            """Three curves against the fillet's radius. Those of DIN 743 and of Shigley fall as
            the fillet gets sharper. That of the old code is level.""",
        )


FIGURES = {"shoulder": shoulder, "locus": locus, "gap": gap, "fillets": fillets}
