"""A picture or an explorer on a page, with the files that it needs."""

import html
import json
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from shaftlib.base.errors import InputError
from shaftlib.publish.book.site import Site, note
from shaftlib.workbook.drawing.style import Picture, house_style
from shaftlib.workbook.exploring import Explorer
from shaftlib.workbook.exploring.explorer import insides

from .controls import buttons, described, widget
from .drawings import settled, svg
from .frames import frames, tabled
from .shapes import look

STILL = "In JupyterLab this figure has live controls. Here it shows their starting values."
_SCREENS = ("wide", "narrow")
_PHONE = "screen and (max-width: 620px)"


def figure(pair: Sequence[Any], name: str, site: Site) -> str:
    """Return a <figure>, given as drawn for a wide screen and for a narrow one."""
    if isinstance(pair[0], Picture):
        boxes = [settled(picture.figure) for picture in pair]
        still = _still([picture.figure for picture in pair], boxes, pair[0].alt, name, site)
        # A phone's drawing may have left out labels, so the wide one is a tap away.
        return f'<figure class="figure"><a href="{_file(name, "wide")}">{still}</a></figure>'
    return _explorer(pair, name, site)


def _file(name: str, screen: str) -> str:
    return f"live/figures/{name}-{screen}.svg"


def _still(figures: list[Figure], boxes: list[Bbox], alt: str, name: str, site: Site) -> str:
    wide, narrow = (
        f'"{site.put(_file(name, screen), svg(page, box))}" '
        f'width="{100 * box.width:.0f}" height="{100 * box.height:.0f}"'
        for screen, page, box in zip(_SCREENS, figures, boxes, strict=True)
    )
    return (
        f'<picture><source media="{_PHONE}" srcset={narrow}>'
        f'<img src={wide} alt="{html.escape(alt)}"></picture>'
    )


def _explorer(pair: Sequence[Explorer], name: str, site: Site) -> str:
    both, stops = [insides(explorer) for explorer in pair], tabled(pair[0])
    boxes = [settled(parts.figure, whole=True) for parts in both]
    moving = ""
    try:
        with house_style():  # before saving, which leaves some artists at another scale
            styles = [[look(artist, parts.figure) for artist in parts.artists] for parts in both]
        moving = frames(pair[0])
    except InputError as error:
        note(f"the explorer {name} does not move", error)
    alt = " ".join(pair[0].alt.split())
    still = _still([parts.figure for parts in both], boxes, alt, name, site)
    if not moving:
        return f'<figure class="figure">{still}<figcaption>{STILL}</figcaption></figure>'
    layouts = []
    for screen, (page, artists, *_), box, looks in zip(_SCREENS, both, boxes, styles, strict=True):
        for artist in artists:
            artist.set_visible(False)
        layouts.append({
            "background": site.put(_file(name, f"{screen}-empty"), svg(page, box)),
            "box": [100 * x for x in (box.x0, page.get_figheight() - box.y1, *box.size)],
            "looks": looks,
        })  # fmt: skip
    _, _, controls, values = both[0]
    listed = [described(control, values[key], stops.get(key)) for key, control in controls.items()]
    rest = json.dumps({"controls": listed, "layouts": layouts}, ensure_ascii=False, default=float)
    data = site.data(f"explorer-{name}", f"{{frames:{moving},...{rest}}}")
    return (
        f'<figure class="figure explorer" data-explorer="{data}"><div class="controls" hidden>'
        f"{''.join(map(widget, controls.values()))}{buttons(controls.values())}</div>"
        f"{still}<figcaption>This figure has sliders wherever the book can run its scripts. "
        "Here it shows their starting values.</figcaption></figure>"
    )
