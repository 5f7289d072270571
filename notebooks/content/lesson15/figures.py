"""The drawings of lesson 15. A point is x + iy, so that a product turns it."""

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Polygon

from shaftlib.workbook.drawing import (
    BLUE,
    GEAR,
    GREEN,
    GREY,
    INK,
    PALE,
    RED,
    STEEL,
    Picture,
    arrow,
    centre_line,
    finished,
    styled,
)


def _towards(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def _shape(axes: Axes, corners: Iterable[complex], colour: str) -> Polygon:
    shape = Polygon([(p.real, p.imag) for p in corners], facecolor=colour, edgecolor=INK)
    axes.add_patch(shape)
    return shape


def _block(axes: Axes, left: float, right: float, radius: float, colour: str) -> Polygon:
    up = 1j * radius
    return _shape(axes, [left - up, right - up, right + up, left + up], colour)


def _line(axes: Axes, points: Sequence[complex], colour: str = GREY, dashes: str = ":") -> None:
    axes.plot(np.real(points), np.imag(points), color=colour, linestyle=dashes, linewidth=1.1)


def _say(axes: Axes, at: complex, words: str, colour: str = INK) -> None:
    axes.text(at.real, at.imag, words, color=colour, ha="center", va="center")


def _force(axes: Axes, tail: complex, head: complex, colour: str, at: complex, name: str) -> None:
    arrow(axes, complex(tail), complex(head), colour, linewidth=2, mutation_scale=14)
    _say(axes, at, name, colour)


def _angle(axes: Axes, at: complex, radius: float, start: float, end: float, name: str) -> None:
    size = 2 * radius
    axes.add_patch(Arc((at.real, at.imag), size, size, theta1=start, theta2=end, color=INK))
    _say(axes, at + (radius + 5) * _towards((start + end) / 2), name)


def _frame(axes: Axes, x: tuple[float, float], y: tuple[float, float], title: str = "") -> None:
    axes.set(xlim=x, ylim=y, aspect="equal")
    axes.set_title(title, loc="center")
    axes.set_axis_off()


def _helical(axes: Axes, x: float, width: float, radius: float, hand: int, pitch: float) -> None:
    """Draw a gear from the side. A right hand, +1, falls to the right on the near side."""
    blank = _block(axes, x - width / 2, x + width / 2, radius, GEAR)
    drop = hand * width / 2 * math.tan(math.radians(30))
    for y in pitch * np.arange(-8, 9):
        ends = [x - width / 2, x + width / 2], [y + drop, y - drop]
        axes.plot(*ends, color=GREY, linewidth=0.9)[0].set_clip_path(blank)


def motor() -> Picture:
    """The motor of the worked example, to scale in tenths of an inch."""
    with styled((7.2, 2.7)) as figure:
        axes = figure.subplots()
        _block(axes, -5, 140, 5, STEEL)
        _block(axes, 22, 78, 17, PALE)
        _say(axes, 50 + 9j, "motor's rotor")
        for x, name in ((0, "A"), (100, "B")):
            for y in (5j, -11j):
                corners = [x + y + p for p in (-3, 3, 3 + 6j, -3 + 6j)]
                _shape(axes, corners, "white")
                _line(axes, corners[::2], INK, "-")
                _line(axes, corners[1::2], INK, "-")
            _say(axes, x + 16j, name)
        _helical(axes, 130, 14, 8.66, 1, 3.5)
        _shape(axes, [123 + 8.66j, 137 + 8.66j, 137 + 30j, 123 + 30j], PALE)
        _say(axes, 148 + 24j, "mate")
        _say(axes, 150 - 9j, "pinion")
        _force(axes, 130 + 8.66j, 108 + 8.66j, RED, 113 + 14j, "$W_a$")
        centre_line(axes, -9, 144)
        for start, end, words in ((0, 100, "10 in"), (100, 130, "3 in")):
            arrow(axes, (start, -22), (end, -22), ends="<|-|>")
            _say(axes, (start + end) / 2 - 27j, words)
        for x in (0, 100, 130):
            _line(axes, [x - 12j, x - 24j])
        _frame(axes, (-10, 162), (-32, 31))
        return finished(
            figure,
            """A motor's shaft runs in bearings A and B, 10 inches apart. A right-hand helical
            pinion sits 3 inches beyond B. Its mate lies above it, and pushes its top towards the
            motor with the thrust Wa.""",
        )


def flank() -> Picture:
    """The force on a helical tooth, resolved in two steps."""
    with styled((8, 2.7)) as figure:
        cut, plan = figure.subplots(1, 2)
        lean = math.tan(math.radians(20))
        tooth = [-16j - 16 * lean, 12j + 12 * lean, 12j + 20 - 12 * lean, -16j + 20 + 16 * lean]
        _shape(cut, tooth, GEAR)
        tail = 52 * _towards(160)
        _force(cut, tail, 0, INK, -22 + 14j, "$W$")
        _force(cut, tail, tail.real, GREEN, -56 + 9j, "$W_r$")
        _force(cut, tail.real, 0, GREY, -28 - 6j, r"$W\cos\phi_n$")
        _angle(cut, 0, 28, 160, 180, r"$\phi_n$")
        _say(cut, 10 - 8j, "tooth")
        _frame(cut, (-64, 34), (-22, 36), "1. Cut square across the tooth")

        along, normal = _towards(-30), _towards(60)
        _shape(
            plan, [-24 * along, 24 * along, 24 * along - 7 * normal, -24 * along - 7 * normal], GEAR
        )
        tail = 42 * normal
        _force(plan, tail, 0, GREY, -6 + 27j, r"$W\cos\phi_n$")
        _force(plan, tail, tail.real, BLUE, 28 + 18j, "$W_t$")
        _force(plan, tail.real, 0, RED, 28 - 1j, "$W_a$")
        _angle(plan, tail, 15, 240, 270, r"$\psi$")
        _line(plan, [0, -44], dashes="-.")
        _angle(plan, 0, 12, -30, 0, r"$\psi$")
        _say(plan, -38 - 5j, "axis", GREY)
        _frame(plan, (-52, 46), (-20, 38), "2. Looking down on the tooth")
        return finished(
            figure,
            """First, in a cut across the tooth, the force W is normal to the flank, and splits at
            the normal pressure angle into Wr and a level part. Second, seen from above, that level
            part is square to the slanted tooth, and splits at the helix angle into Wt and Wa.""",
        )


def wedge() -> Picture:
    """Why the hand sets the direction of the thrust."""
    with styled((8, 3.1)) as figure:
        panels = figure.subplots(1, 2)
        titles = "Right hand: pushed to the left", "Left hand: pushed to the right"
        for axes, hand, title in zip(panels, (1, -1), titles, strict=True):
            _block(axes, -46, 46, 7, STEEL)
            _block(axes, -28, 28, 33, GEAR)
            # The near tooth is drawn as the wedge that its upper flank makes.
            high, low = -28 * hand + 6.2j, 28 * hand - 26.2j
            _shape(axes, [high, low, low - 6j, high - 6j], "#D9A441")
            at = -10j
            tail = at + 38 * _towards(90 - 30 * hand)
            corner = complex(tail.real, at.imag)
            _force(axes, tail, at, INK, 3 * hand + 10j, "push")
            _force(axes, tail, corner, BLUE, 23.5 * hand + 9j, "$W_t$")
            _force(axes, corner, at, RED, 19 * hand - 14.5j, "$W_a$")
            arrow(axes, (-38, -14), (-38, 14), GREY, "<|-", connectionstyle="arc3,rad=-0.3")
            _say(axes, -38 + 19j, "$T$")
            arrow(axes, (36, -22), (50, -22))
            _say(axes, 44 - 27j, "$x$")
            _frame(axes, (-52, 52), (-34, 34), title)
        return finished(
            figure,
            """Two helical gears on level shafts, each with a torque that pushes its near side down.
            The right-hand tooth falls to the right, so a push square to its upper flank points down
            and to the left. The left-hand tooth rises to the right, and is pushed to the right.""",
        )


def bevel() -> Picture:
    """The force that parts two bevel gears, in the plane of their axes."""
    with styled((5.4, 2.9)) as figure:
        axes = figure.subplots()
        slant, apex = _towards(145), 62 + 0j
        heel, mesh, toe = (apex + length * slant for length in (62, 50, 38))
        _block(axes, -30, 12, 6, STEEL)
        _shape(axes, [heel, toe, toe.conjugate(), heel.conjugate()], GEAR)
        centre_line(axes, -34, 70)
        _line(axes, [toe, apex, toe.conjugate()])
        _angle(axes, apex, 15, 145, 180, r"$\gamma$")
        _say(axes, 68 - 8j, "apex")
        tail = mesh + 42 * _towards(55)
        corner = complex(tail.real, mesh.imag)
        _force(axes, tail, mesh, INK, 14 + 54j, r"$W_t\tan\phi$")
        _force(axes, tail, corner, GREEN, 53 + 46j, "$W_r$")
        _force(axes, corner, mesh, RED, 52 + 26j, "$W_a$")
        _angle(axes, tail, 13, 235, 270, r"$\gamma$")
        arrow(axes, mesh.conjugate(), mesh, GREY, "<|-|>")
        _say(axes, 16 + 12j, "$d_p$")
        _frame(axes, (-50, 90), (-37, 65))
        return finished(
            figure,
            """A bevel gear is a slice of a cone of half-angle gamma, with the apex to its right.
            The force Wt tan phi presses square on the cone at the mean diameter. It splits into Wr
            towards the axis and Wa away from the apex.""",
        )


def worm() -> Picture:
    """A worm, and its thread unrolled into a ramp."""
    with styled((8, 2.7)) as figure:
        side, ramp = figure.subplots(1, 2, width_ratios=(1, 1.25))
        _block(side, -38, 38, 5, STEEL)
        _shape(side, [46j + 35 * _towards(angle) for angle in range(200, 341, 5)], PALE)
        _block(side, -24, 24, 11, GEAR)
        for x in range(-22, 20, 8):
            _line(side, [x + 11j, x + 4 - 11j], INK, "-")
        centre_line(side, -42, 42)
        _say(side, 26j, "wheel")
        _say(side, -17j, "worm")
        _frame(side, (-44, 44), (-24, 40), "A right-hand worm")

        up = _towards(20)
        top = 90 * up
        _shape(ramp, [0j, complex(top.real), top], GEAR)
        _angle(ramp, 0, 24, 0, 20, r"$\lambda$")
        at = 58 * up
        _force(ramp, at + 30j * up, at, INK, 30 + 43j, r"$W\cos\phi_n$")
        _force(ramp, at + 1j, at + 1j + 24 * up, RED, 70 + 32j, "$fW$")
        _say(ramp, 43 - 6j, r"once round, $\pi d_p$")
        _say(ramp, 94 + 15j, "lead")
        arrow(ramp, (22, 24), (2, 24), GREY)
        _say(ramp, 12 + 30j, "moves", GREY)
        _frame(ramp, (-4, 104), (-11, 52), "Its thread, unrolled: the axis is upright")
        return finished(
            figure,
            """A worm is a screw that meshes with a wheel. One turn of its thread, unrolled, is a
            ramp at the lead angle lambda. The ramp moves left and lifts the wheel's tooth, which
            presses square on it with W cos phi n and drags up its slope with the friction f W.""",
        )


def beam() -> Picture:
    """The shaft in the plane of the mesh, with every force drawn as positive."""
    with styled((6, 2.5)) as figure:
        axes = figure.subplots()
        _block(axes, -4, 124, 2.5, STEEL)
        _block(axes, 42, 50, 18, GEAR)
        centre_line(axes, -8, 128)
        _force(axes, 46 + 18j, 46 + 33j, GREEN, 39 + 29j, "$F_y$")
        _force(axes, 46 + 18j, 70 + 18j, RED, 76 + 18j, "$F_x$")
        for x, name in ((0, "$R_1$"), (120, "$R_2$")):
            _force(axes, x - 17j, x - 2.5j, BLUE, x + 7 - 11j, name)
        arrow(axes, (35, 0), (35, 18), ends="<|-|>")
        _say(axes, 27 + 10j, "$d_p/2$")
        for end, y, name in ((46, -22, "$a$"), (120, -28, "$L$")):
            arrow(axes, (0, y), (end, y), ends="<|-|>")
            _say(axes, complex(0.6 * end, y + 4), name)
        _frame(axes, (-10, 134), (-30, 34))
        return finished(
            figure,
            """A shaft on two bearings a span L apart, with reactions R1 and R2 drawn upwards. A
            gear at a has the forces Fy, upwards, and Fx, to the right, at its top, half a pitch
            diameter from the axis.""",
        )


FIGURES = {figure.__name__: figure for figure in (motor, flank, wedge, bevel, worm, beam)}
