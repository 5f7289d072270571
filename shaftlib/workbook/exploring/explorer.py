"""Explorers: one kept figure whose moving parts are redrawn over a cached background."""

from collections.abc import Sequence
from typing import Any, ClassVar, TypeVar

import ipywidgets
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from traitlets import Unicode

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.names import choose
from shaftlib.base.units import expect
from shaftlib.workbook import content
from shaftlib.workbook.authored import several
from shaftlib.workbook.drawing.style import (
    RED,
    Bundle,
    Picture,
    bundled,
    canvas_of,
    png,
    quick_png,
    styled,
)

from .controls import Menu, Slider

_Artist = TypeVar("_Artist", bound=Artist)


class _Image(ipywidgets.Image):  # type: ignore[misc]
    # The browser's view fails on a tooltip unless the widget has a description.
    description = Unicode().tag(sync=True)


class Explorer:
    """A figure with controls. A lesson's explorer defines `build` and `update`.

    The browser keeps one change of a control in flight and merges the rest until the kernel is
    idle again. So as long as `update` runs to its end before returning, no backlog can form.
    """

    alt: ClassVar[str]
    controls: ClassVar[Sequence[Slider | Menu]]
    size: ClassVar[tuple[float, float]] = (8.6, 3.7)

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
        self._alt, self._width = " ".join(self.alt.split()), self.size[0]
        self._values: dict[str, Any] = {control.name: control.start for control in controls}
        self._values |= self._read(settings)
        self._artists: list[Artist] = []
        self._widgets: dict[str, Any] = {}
        with styled(self.size) as figure:
            self._figure = figure
            self.build(figure)
            # A legend copies a moving artist's flag, which would keep its key off the background.
            for legend in figure.findobj(Legend):
                for handle in filter(None, legend.legend_handles):
                    handle.set_animated(False)
            self._message = figure.text(
                0.5, 0.5, "", ha="center", va="center", wrap=True, parse_math=False, animated=True,
                bbox={"facecolor": "white", "edgecolor": RED, "pad": 8},
            )  # fmt: skip
            figure.canvas.draw()
        figure.set_layout_engine("none")
        self._artists.sort(key=Artist.get_zorder)
        self._background = canvas_of(figure).copy_from_bbox(figure.bbox)
        self._redraw()

    def moving(self, artist: _Artist) -> _Artist:
        """Mark an artist as one that `update` changes, and return it."""
        expect(artist, Artist, "artist", "axes.plot(x, y)[0]")
        artist.set_animated(True)
        artist.set_in_layout(False)
        self._artists.append(artist)
        return artist

    def _read(self, settings: dict[str, Any]) -> dict[str, Any]:
        named = {choose(name, self._controls, "setting"): value for name, value in settings.items()}
        return {name: self._controls[name].read(value) for name, value in named.items()}

    def _redraw(self) -> None:
        self._message.set_text("")
        try:
            with quiet():  # a warning would pile up under the figure on every move
                self.update(**self._values)
        except InputError as error:
            self._message.set_text(str(error))
        canvas_of(self._figure).restore_region(self._background)
        for artist in [self._message] if self._message.get_text() else self._artists:
            self._figure.draw_artist(artist)
        if self._widgets:
            self._image.value = quick_png(self._figure)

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
        return Picture(png(self._figure), self._alt, self._figure)

    def _moved(self, name: str, value: Any) -> None:
        value = round(value, 10) if isinstance(value, float) else value
        if value != self._values[name]:
            self._values[name] = value
            self._redraw()

    def _panel(self) -> Any:
        """Return the live widget, which is made when it is first shown."""
        if not self._widgets:
            self._image = _Image(
                value=quick_png(self._figure),
                tooltip=self._alt,
                layout={"max_width": "100%", "object_fit": "contain", "margin": "0"},
            )
            letters = max(len(c.label + getattr(c, "unit", "")) for c in self._controls.values())
            for control in self._controls.values():
                widget = self._widgets[control.name] = control.widget(self._values[control.name])
                widget.style.description_width = f"{letters + 3}ch"
                widget.observe(lambda c, name=control.name: self._moved(name, c.new), "value")
            columns = "repeat(auto-fill, minmax(360px, 1fr))"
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


def explorer(lesson: str, **settings: Any) -> Explorer:
    """Return a new copy of a lesson's explorer. Settings, such as Ma=120, place its controls."""
    number, _ = content.split(lesson, "lesson")
    return content.part(number, "explorer").EXPLORER(**settings)
