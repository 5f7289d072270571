"""A shaft's drawing with diagrams below it on the same x axis, and how results display."""

import math
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from shaftlib.base.errors import InputError, quoted
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text, beside, figure, formula
from shaftlib.base.units import LENGTH
from shaftlib.base.working import escape
from shaftlib.shaft.design.redesign.cures import cures_shown
from shaftlib.shaft.design.shaft import Shaft, review
from shaftlib.shaft.results.display import Pictured
from shaftlib.shaft.results.solution import Solution
from shaftlib.shaft.review.review import Review, briefing
from shaftlib.shaft.statics.solving import BENDING
from shaftlib.shaft.typed.entry import record

from .labels import shortened
from .screens import NARROW, is_narrow
from .shafts import FLAG_KEY, FLAG_ROOM, along, draw_shaft, flag_findings, height_needed
from .style import BLUE, GREEN, GREY, INK, ORANGE, RED, Bundle, Picture, bundled, finished, styled

WIDTH, LEFT, RIGHT = 9.0, 1.18, 1.7  # inches: the figure, and its margins for ticks and legends
_GAP = 0.14
_TICK_FIGURES = 5  # with a sign, as many as fit between an axis and its label

DIAGRAMS = {
    "shear": "shear V",
    "moment": "moment M",
    "torque": "torque T",
    "axial": "axial force",
    "slope": "slope θ",
    "deflection": "deflection",
    "twist": "twist",
    "safety": "safety factor",
}
_ALIASES = {"bending": "moment", "bending moment": "moment", "safety factor": "safety"}
_ALIASES |= {"axial force": "axial", "thrust": "axial"}
PLANES: dict[str, dict[str, Any]] = {
    "xy": {"color": BLUE, "linestyle": "--", "linewidth": 1.3},
    "xz": {"color": ORANGE, "linestyle": "-.", "linewidth": 1.3},
}
_KEY = "x →  y ↑  z ⊙\n⊙ out, ⊗ in"


def _margins(ticks: bool) -> tuple[float, float]:
    """A phone has no room beside a drawing, so its keys go below."""
    return LEFT if ticks else 0.02, 0.08 if is_narrow() else RIGHT


def _foot(heights: list[float]) -> float:
    """Return the height of some diagrams with their x axis, whose label goes beside it or below."""
    axis = 0.52 if is_narrow() else 0.3
    return axis + sum(heights) + _GAP * (len(heights) - 1) if heights else 0.0


def stacked(page: Figure, shaft: Shaft, heights: list[float], gap: float = 0) -> list[Axes]:
    """Return empty axes for a drawing and, below it, for diagrams that share its x axis.

    The diagrams have these heights in inches, and the drawing takes the rest of the figure, less a
    gap below it.
    """
    page.set_layout_engine("none")
    (width, height), (left, right) = page.get_size_inches(), _margins(bool(heights))
    foot = _foot(heights)

    def add(bottom: float, tall: float, **shared: Any) -> Axes:
        place = (left / width, bottom / height, 1 - (left + right) / width, tall / height)
        return page.add_axes(place, **shared)

    panels, top = [add(foot + gap + 0.03, height - foot - gap - 0.05)], foot
    for tall in heights:
        panels.append(add(top - tall, tall, sharex=panels[0]))
        panels[-1].tick_params(labelbottom=len(panels) > len(heights))
        panels[-1].yaxis.set_label_coords((0.42 - left) / (width - left - right), 0.5)
        top -= tall + _GAP
    length = along(shaft, shaft.length)
    ticks = MaxNLocator(5 if is_narrow() else 8, steps=[1, 2, 5, 10]).tick_values(0, length)
    panels[-1].set_xticks([tick for tick in ticks if 0 <= tick <= length * (1 + 1e-9)])
    panels[-1].set_xlabel(f"x ({getattr(LENGTH, shaft.system)})")
    if heights and not is_narrow():
        panels[-1].xaxis.set_label_coords(1.05, -0.1 / heights[-1])
        panels[-1].xaxis.label.set_horizontalalignment("left")
    return panels


def _legend(axes: Axes) -> None:
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=1.4, labelspacing=0.15)


def _mark(axes: Axes, x: float, y: float, words: str, colour: str, below: bool = False) -> None:
    """Label a point, on whichever side keeps the words within the axes."""
    low, high = axes.get_xlim()
    share = (x - low) / (high - low)
    axes.annotate(
        words.replace("-", "−"), (x, y), (0, -7 if below else 4), textcoords="offset points",
        ha="left" if share < 0.3 else "right" if share > 0.7 else "center",
        va="top" if below else "bottom", color=colour, parse_math=False,
    )  # fmt: skip


def _short_ticks(axes: Axes) -> str:
    """Keep the ticks clear of the axis label. Return any power of ten for the unit."""
    axes.yaxis.set_major_locator(MaxNLocator(4))
    low, high = axes.get_ylim()
    ticks = [tick for tick in axes.get_yticks() if low <= tick <= high]
    power = 0
    if max(len(figure(tick).replace(".", "")) for tick in ticks) > _TICK_FIGURES:
        power = 3 * math.floor(math.log10(max(map(abs, ticks))) / 3 + 1e-9)
    axes.yaxis.set_major_formatter(
        FuncFormatter(lambda v, _: figure(v / 10.0**power).replace("-", "−"))
    )
    return f"{formula(f'10**{power}', tex=False)} " if power else ""


def draw_diagram(axes: Axes, solution: Solution, name: str) -> str:
    """Plot one diagram with its peak, and return words for the alt text."""
    shaft, places = solution.shaft, solution.places()
    x, value_at, peak = along(shaft, places), getattr(solution, name), solution.maximum(name)
    colour = {"torque": RED, "twist": RED, "axial": BLUE}.get(name, INK)
    curves: dict[str, Any] = {}
    if name in BENDING:
        curves = {plane: value_at(places, plane).magnitude for plane in PLANES}
        curves = {plane: y for plane, y in curves.items() if y.any()} or {"xy": curves["xy"]}
    if len(curves) == 1:  # the resultant would only repeat the one plane, without its sign
        (plane, y), colour = curves.popitem(), INK
        peak, label = solution.maximum(name, plane), f"{plane} plane"
    else:
        y, label = value_at(places).magnitude, "resultant" if curves else ""
    for plane, signed in curves.items():
        axes.plot(x, signed, label=f"{plane} plane", zorder=3, **PLANES[plane])
    axes.plot(x, y, color=colour, label=label, linewidth=1.6)
    axes.fill_between(x, y, color=colour, alpha=0.07, linewidth=0)
    axes.axhline(0, color=GREY, linewidth=0.6)
    if label:
        _legend(axes)

    top, every = peak.value.magnitude, np.concatenate([[0], y, *curves.values()])
    low, high = min(every.min(), top), max(every.max(), top)
    span = high - low or 1.0
    axes.set_ylim(low - span * (0.5 if top < 0 else 0.08), high + span * (0.08 + 0.36 * (top >= 0)))
    unit = _short_ticks(axes) + as_text(peak.value).partition(" ")[2]
    axes.set_ylabel(f"{DIAGRAMS[name]}\n({unit})")
    name += " force" * (name == "axial")
    if not top:
        return f"The {name} is zero throughout."
    words = f"{as_text(peak.value)} at {as_text(peak.x)}"
    axes.plot(along(shaft, peak.x), top, "o", color=colour, markersize=4, zorder=4)
    _mark(axes, along(shaft, peak.x), top, words, colour, below=top < 0)
    return f"The {name} peaks at {words}."


def draw_safety(axes: Axes, checked: Review) -> str:
    """Plot the safety factor along the shaft and at each notch, and mark what governs."""
    shaft, worst, places = checked.shaft, checked.governing, checked.solution.places()
    needed, x = shaft.design_factor, along(shaft, places)
    least = min(max(worst.n_least, 1e-6), 1e6) if math.isfinite(worst.n_least) else needed
    low, high = min(least, needed) / 4, max(20 * least, 4 * needed)
    plain = np.minimum(checked.plain_n(places), checked.plain_n_yield(places))
    axes.plot(x, plain.clip(max=10 * high), color=BLUE, linewidth=1.4, label="with no notch")
    notched = [s for s in checked.sections if s.kind != "plain"]
    for mode, marker in (("fatigue", "o"), ("yield", "s")):
        shown = [s for s in notched if s.governs == mode and s.n_least <= high]
        if shown:
            points = [along(shaft, s.x) for s in shown], [s.n_least for s in shown]
            axes.plot(*points, marker, color=INK, markersize=4.5, label=f"notch, {mode}")
    if beyond := [along(shaft, s.x) for s in notched if s.n_least > high]:
        look: dict[str, Any] = {"color": GREY, "markersize": 4.5, "clip_on": False}
        axes.plot(beyond, [high] * len(beyond), "^", label="notch, off scale", **look)
    axes.axhline(needed, color=GREY, linestyle="--", linewidth=1, label=f"needed, {figure(needed)}")
    axes.axhspan(low, needed, color=RED, alpha=0.06, linewidth=0)
    axes.set(yscale="log", ylim=(low, high))
    steps = (1, 3) if high / low < 300 else (1,)
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    ticks = [t for k in decades for step in steps if low <= (t := step * 10.0**k) <= high]
    ticks = ticks[:: len(ticks) // 7 + 1]
    axes.set_yticks(ticks, [figure(tick) for tick in ticks])
    axes.yaxis.set_minor_locator(NullLocator())
    axes.set_ylabel("least safety\nfactor")
    words = "No section carries any load"
    if math.isfinite(worst.n_least):
        at, colour = along(shaft, worst.x), GREEN if worst.passed else RED
        axes.plot(at, least, "o", color=colour, ms=10, mfc="none", mew=1.8, label="governs")
        axes.axvline(at, color=colour, linewidth=0.7, linestyle=":", ymin=_share(least, low, high))
        kind = "plain section" if worst.kind == "plain" else worst.kind
        words = f"{kind} at {as_text(worst.x)}: n = {beside(worst.n_least, needed)}"
        _mark(axes, at, least, words, colour, below=True)
        axes.texts[-1].set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 1})
        words = f"The safety factor is least at the {words}"
    _legend(axes)
    return f"{words}."


def _share(n: float, low: float, high: float) -> float:
    return math.log(n / low) / math.log(high / low)


def _described(shaft: Shaft) -> str:
    lists = {"segment": shaft.segments, "bearing": shaft.bearings, "gear": shaft.gears}
    lists |= {"pulley": shaft.pulleys, "sprocket": shaft.sprockets, "disk": shaft.disks}
    lists |= {"keyseat": shaft.keyseats}
    counts = [f"{len(p)} {kind}{'s' * (len(p) > 1)}" for kind, p in lists.items() if p]
    return (
        f"{shortened(record(shaft).title, 60)}, drawn to scale: {as_text(shaft.length)} long, with "
        f"{', '.join(counts[:-1])} and {counts[-1]}."
    )


@public
def diagrams(shaft: Shaft | Solution | Review, *names: str) -> Picture:
    """Return a shaft's drawing above the diagrams named. Up to two of them fit on a slide.

    The names are "shear", "moment", "torque", "axial", "slope", "deflection", "twist" and
    "safety". The shaft may be given as its solution or its review.
    """
    given = shaft
    if not isinstance(given, Shaft | Solution | Review):
        raise InputError(f'shaft = {quoted(given)} is not a shaft, such as load_shaft("fan.toml").')
    shaft = given if isinstance(given, Shaft) else given.shaft
    chosen = list(dict.fromkeys(choose(name, DIAGRAMS, "diagram", _ALIASES) for name in names))
    if "safety" in chosen and not isinstance(given, Review):
        given = review(shaft)
    solution = given.solution if isinstance(given, Review) else given
    if isinstance(solution, Shaft) and chosen:
        solution = shaft.solve()
    flagged = given if isinstance(given, Review) and given.layout else None
    gap = FLAG_ROOM / 72 if flagged else 0.0
    tall = {1: 1.45, 2: 1.0}.get(len(chosen), 1.2)
    # The safety factor gives up room to the flags, so that the picture still fits a slide.
    heights = [max(tall, 1.4) - gap if name == "safety" else tall for name in chosen]
    width = (NARROW if is_narrow() else WIDTH) - sum(_margins(bool(heights)))
    drawing = height_needed(shaft, width, 0.7 if len(chosen) == 2 else 1.2) + 0.05
    with styled((WIDTH, round(drawing + gap + _foot(heights), 2))) as page:
        top, *panels = stacked(page, shaft, heights, gap)
        point = draw_shaft(top, shaft).point
        key = f"{_KEY}\nØ in {'inches' if shaft.system == 'US' else 'mm'}"
        if is_narrow():
            key = key.replace("\n", "     ") + f"\n{FLAG_KEY}" * bool(flagged)
            page.text(0.5, 1, key, ha="center", va="bottom", color=GREY)
        else:
            top.text(top.get_xlim()[1] + 9 * point, 2 * point, key, va="center", color=GREY)
        alt = [_described(shaft)]
        if flagged:
            flag_findings(top, flagged, point)
            places = ", ".join(as_text(finding.x) for finding in flagged.layout[:8])
            alt.append(f"Numbered flags mark the findings on its layout, at {places}.")
        for axes, name in zip(panels, chosen, strict=True):
            if name == "safety" and isinstance(given, Review):
                alt.append(draw_safety(axes, given))
            elif isinstance(solution, Solution):
                alt.append(draw_diagram(axes, solution, name))
        return finished(page, " ".join(alt))


def bundle(shown: Shaft | Solution | Review) -> Bundle:
    """Return what a notebook shows for a shaft, its solution or its review."""
    names: dict[type, tuple[str, ...]]
    names = {Solution: ("shear", "moment", "torque", "deflection"), Review: ("safety",)}
    if isinstance(shown, Solution) and shown.maximum("axial").value.magnitude:
        names[Solution] = ("shear", "moment", "torque", "axial", "deflection")
    picture, shell = diagrams(shown, *names.get(type(shown), ())), get_ipython()
    if shell and isinstance(shown, Review):
        # An output shows only one of its forms, so the picture goes in an output of its own.
        display(picture)
        lines = shown.summary(), *briefing(shown, short=True)
        words = "\n".join([f"**{escape(lines[0])}**\n", *(f"- {escape(s)}" for s in lines[1:])])
        cures = cures_shown(shown)
        return {
            "text/markdown": "\n\n".join([words, *(found.markdown() for found in cures)]),
            "text/plain": "\n".join([*lines, *(found.text() for found in cures)]),
        }, {}
    if shell and shell.display_formatter:
        # IPython would add the working as Markdown, which notebooks prefer to a picture.
        shell.display_formatter.formatters["text/markdown"].for_type(type(shown), _no_markdown)
    data, metadata = bundled(picture)
    if isinstance(shown, Review):
        data["text/plain"] = f"{shown.summary()}\n{picture.alt}"
    return data, metadata


def _no_markdown(shown: Pictured) -> None:
    return None
