"""Explorers: one kept figure whose moving parts are redrawn over a cached background."""

import asyncio
import base64
import math
import time
from collections.abc import Sequence
from contextlib import suppress
from numbers import Real
from typing import Any, ClassVar, NamedTuple, TypeVar

import ipywidgets
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text
from traitlets import Unicode

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.floats import System
from shaftlib.base.names import choose
from shaftlib.base.units import Q, Quantity, expect, system_named
from shaftlib.workbook import content
from shaftlib.workbook.authored import several
from shaftlib.workbook.drawing.style import (
    RED,
    Bundle,
    Picture,
    bundled,
    canvas_of,
    house_style,
    png,
    quick_png,
    styled,
)

from .controls import Dial, Menu, Player, Slider
from .lettering import Typesetter
from .systems import convert_axis, counterpart, digits

_Artist = TypeVar("_Artist", bound=Artist)
_PAUSE, _QUICK = 0.15, 0.1  # seconds: a rest between moves, and a frame that is worth drawing ahead


class _Image(ipywidgets.Image):  # type: ignore[misc]
    # The browser's view fails on a tooltip unless the widget has a description.
    description = Unicode().tag(sync=True)


class Explorer:
    """A figure with controls. A lesson's explorer defines `build` and `update`.

    The browser keeps one change of a control in flight and merges the rest until the kernel is
    idle again. So as long as `update` runs to its end before returning, no backlog can form.

    With units="US" or "SI", the sliders are shown in that system, and so is each axis whose label
    has its unit in brackets. `update` and the artists' data stay in the units that they declare.
    """

    alt: ClassVar[str]
    controls: ClassVar[Sequence[Slider | Menu]]
    size: ClassVar[tuple[float, float]] = (8.6, 3.7)
    __system: System | None = None  # two underscores keep a name clear of an author's own

    def build(self, figure: Figure) -> None:
        """Draw what stays still, and pass each artist that will change through `moving`."""
        raise NotImplementedError(f"{type(self).__name__} needs a method build(self, figure).")

    def update(self, *args: Any, **values: Any) -> None:
        """Set the moving artists' data. An InputError is shown in the figure as a message."""
        raise NotImplementedError(f"{type(self).__name__} needs a method update(self, …).")

    def __init__(self, **settings: Any) -> None:
        # Kept apart, since `build` may well use these names for artists.
        controls = several(self.controls, Slider | Menu, "control", "Slider(…) or Menu(…)")
        self._controls = {control.name: control for control in controls}
        system = None if "units" in self._controls else settings.pop("units", None)
        self.__system = None if system is None else system_named(system)
        self._alt, self._width = " ".join(self.alt.split()), self.size[0]
        self._values: dict[str, Any] = {control.name: control.start for control in controls}
        self._values |= self._read(settings)
        self._artists: list[Artist] = []
        self._widgets: dict[str, Any] = {}
        self.__ahead: dict[tuple[Any, ...], bytes] = {}
        self.__moves, self.__last, self.__waiting = 0, "", False
        with styled(self.size) as figure:
            self._figure = figure
            self.build(figure)
            for axes in figure.axes:
                convert_axis(axes.xaxis, self.__system)
                convert_axis(axes.yaxis, self.__system)
            # A legend copies a moving artist's flag, which would keep its key off the background.
            for legend in figure.findobj(Legend):
                for handle in filter(None, legend.legend_handles):
                    handle.set_animated(False)
            self._message = figure.text(
                0.5, 0.5, "", ha="center", va="center", wrap=True, parse_math=False, animated=True,
                bbox={"facecolor": "white", "edgecolor": RED, "pad": 8},
            )  # fmt: skip
        self.__engine = figure.get_layout_engine()
        self._artists.sort(key=Artist.get_zorder)
        self.__draw_background()
        self._redraw()

    def moving(self, artist: _Artist) -> _Artist:
        """Mark an artist as one that `update` changes, and return it."""
        expect(artist, Artist, "artist", "axes.plot(x, y)[0]")
        artist.set_animated(True)
        artist.set_in_layout(False)
        self._artists.append(artist)
        return artist

    def converted(self, x: float, unit: str) -> Quantity:
        """Return a number in `unit` as a quantity in the reader's system."""
        shown, factor = counterpart(unit, self.__system)
        return Q(float(f"{x * factor:.11g}"), shown)

    def written(self, x: Any, unit: str, decimals: int | None = None) -> str:
        """Return a number in `unit` as text in the reader's system: "27.27 mm" or "1.074 in".

        `decimals` is for `unit`, and the other unit gets as many as are about as precise.
        """
        shown, factor = counterpart(unit, self.__system)
        if decimals is None:
            plain = isinstance(x, Real)  # the book gives a symbol
            return f"{digits(x * factor) if plain else format(x * factor, 'g')} {shown}"
        return f"{x * factor:.{max(decimals - round(math.log10(factor)), 0)}f} {shown}"

    def _read(self, settings: dict[str, Any]) -> dict[str, Any]:
        if "units" in settings.keys() - self._controls.keys():
            raise InputError('An explorer keeps its units. Make another, with units="US" or "SI".')
        named = {choose(name, self._controls, "setting"): value for name, value in settings.items()}
        return {name: self._controls[name].read(x, self.__system) for name, x in named.items()}

    def __limits(self) -> list[Any]:
        return [(axes.get_xlim(), axes.get_ylim()) for axes in self._figure.axes]

    def __draw_background(self) -> None:
        canvas = canvas_of(self._figure)
        if isinstance(self.__engine, ConstrainedLayoutEngine):
            self._figure.set_layout_engine(self.__engine)
            for axes in self._figure.axes:  # a layout depends a little on where it starts from
                if axes.get_in_layout() and (place := axes.get_subplotspec()):
                    axes.set_subplotspec(place)
        with house_style():
            canvas.draw()
        self._figure.set_layout_engine("none")
        self._background = canvas.copy_from_bbox(self._figure.bbox)
        self.__drawn_limits, self.__typesetter = self.__limits(), Typesetter(canvas.get_renderer())

    def _redraw(self, message: str = "") -> None:
        self.__draw(self._values, message)
        if self._widgets:
            self._image.value = self.__frame()

    def __draw(self, values: dict[str, Any], message: str = "") -> None:
        """Draw the moving parts, or a message in their place."""
        start, self.__drawn = time.perf_counter(), dict(values)
        try:
            with quiet():  # a warning would pile up under the figure on every move
                self.update(**values)
        except InputError as error:
            message = message or str(error)
        if self.__limits() != self.__drawn_limits:
            self.__draw_background()
        self._message.set_text(message)
        canvas = canvas_of(self._figure)
        canvas.restore_region(self._background)
        for artist in [self._message] if message else self._artists:
            quick: Any = self.__typesetter
            artist.draw(quick if isinstance(artist, Text) else canvas.get_renderer())
        self.__took = time.perf_counter() - start

    def __frame(self) -> bytes:
        # The page reads an address like this at once. Plain bytes go by way of another process.
        return b"data:image/png;base64," + base64.b64encode(quick_png(self._figure))

    def set(self, **settings: Any) -> "Explorer":
        """Move controls, as dragging them would."""
        changes = self._read(settings)
        self._values |= changes
        for name in changes.keys() & self._widgets.keys():
            self._widgets[name].value = changes[name]
        self._redraw()
        return self

    def still(self) -> Picture:
        """Return the figure as it stands."""
        if self.__drawn != self._values:
            self.__draw(self._values)
        return Picture(png(self._figure), self._alt, self._figure)

    def _moved(self, name: str, value: Any) -> None:
        if value == self._values[name]:
            return
        self._values[name] = value
        if frame := self.__ahead.get(tuple(self._values.values())):
            self._image.value = frame
        else:
            self._redraw()
        self.__moves, self.__last = self.__moves + 1, name
        if not self.__waiting:
            self.__wait()

    def __wait(self) -> None:
        with suppress(RuntimeError):  # only a kernel has a loop
            asyncio.get_running_loop().call_later(_PAUSE, self.__draw_ahead, self.__moves)
            self.__waiting = True

    def __draw_ahead(self, moves: int) -> None:
        """Use a rest to draw the frames on either side, so that the next press finds its own."""
        self.__waiting, name = False, self.__last
        if moves != self.__moves:
            self.__wait()
            return
        self.__ahead, widget = {}, self._widgets[name]
        for x in widget.neighbours() if isinstance(widget, Dial) and self.__took < _QUICK else ():
            self.__draw(values := self._values | {name: x})
            self.__ahead[tuple(values.values())] = self.__frame()
        if self.__drawn != self._values:
            self.__draw(self._values)

    def _panel(self) -> Any:
        """Return the live widget, which is made when it is first shown."""
        if not self._widgets:
            self._image = _Image(
                value=self.__frame(),
                format="url",
                tooltip=self._alt,
                layout={"max_width": "100%", "object_fit": "contain", "margin": "0"},
            )
            labelled = []
            for name, control in self._controls.items():
                widget = self._widgets[name] = control.widget(self._values[name], self.__system)
                widget.observe(lambda change, name=name: self._moved(name, change.new), "value")
                if isinstance(widget, Dial):
                    if widget.slider.period:
                        widget.children += (Player(widget),)
                    widget.unmoved, widget = self._redraw, widget.handle
                labelled.append(widget)
            for widget in labelled:
                widget.style.description_width = f"{max(len(w.tooltip) for w in labelled) + 2}ch"
            # Many controls go three abreast, so that they leave room for the figure on a slide.
            columns = f"repeat(auto-fill, minmax({360 if len(labelled) <= 6 else 280}px, 1fr))"
            grid = ipywidgets.GridBox(
                list(self._widgets.values()), layout={"grid_template_columns": columns}
            )
            width = f"{100 * self._width:.0f}px"
            self._box = ipywidgets.VBox([grid, self._image], layout={"max_width": width})
        return self._box

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        """Offer the widget, and a static picture for wherever widgets do not display."""
        data, metadata = bundled(self.still())
        # The mark tells that the widget dies with its kernel, and need not be saved.
        return self._panel()._repr_mimebundle_() | data, metadata | {"shaftlib": {"live": True}}


class Insides(NamedTuple):
    """What the book needs of an explorer."""

    figure: Figure
    artists: list[Artist]
    controls: dict[str, Slider | Menu]
    values: dict[str, Any]


def insides(shown: Explorer) -> Insides:
    return Insides(shown._figure, shown._artists, shown._controls, shown._values)  # noqa: SLF001


def explorer(lesson: str, **settings: Any) -> Explorer:
    """Return a new copy of a lesson's explorer. Settings, such as Ma=120, place its controls.

    units="US" or "SI" shows it in that system. A bare number is in the unit that its slider shows.
    """
    number, _ = content.split(lesson, "lesson")
    return content.part(number, "explorer").EXPLORER(**settings)
