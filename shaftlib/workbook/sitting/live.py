"""Widgets for a running lesson, each with the Markdown that a saved notebook shows in its place."""

from collections.abc import Callable
from typing import Any

import ipywidgets
from IPython.display import display

_STYLE = """<style>
.shaftlib-card {
  border-left: 4px solid #0072B2; background: var(--jp-layout-color1);
  padding: 4px 12px; max-width: 860px;
}
.shaftlib-card .jp-OutputArea-prompt, .shaftlib-card .jp-OutputArea-promptOverlay { display: none; }
.shaftlib-card .jp-RenderedHTMLCommon { padding-right: 0; }
.shaftlib-card .jp-RenderedHTMLCommon > :last-child { margin-bottom: 0.2em; }
.shaftlib-card .widget-hbox { align-items: center; flex-wrap: wrap; margin: 4px 0; }
.shaftlib-card :is(button, input):focus-visible { outline: 2px solid #0072B2; }
.shaftlib-card.jupyter-widgets-disconnected::before {
  content: "The kernel has stopped. Choose Run → Run All Cells to go on." !important;
  font: bold 1em var(--jp-content-font-family) !important; color: #D55E00 !important;
}
</style>"""


def text(markdown: str = "", **layout: str) -> Any:
    """Return a widget that shows Markdown, maths included, as the notebook itself does."""
    widget = ipywidgets.Output(layout=layout)
    say(widget, markdown)
    return widget


def say(widget: Any, markdown: str) -> None:
    """Change what a `text` shows."""
    data = {"text/markdown": markdown, "text/plain": markdown}
    widget.outputs = ({"output_type": "display_data", "data": data, "metadata": {}},) * bool(
        markdown
    )


def button(label: str, pressed: Callable[[], object], main: bool = False) -> Any:
    widget = ipywidgets.Button(
        description=label, button_style="primary" * main, layout={"width": "max-content"}
    )
    widget.on_click(lambda _: pressed())
    return widget


def frame(*parts: Any) -> Any:
    """Return a card that holds these widgets, one below the other."""
    style = ipywidgets.HTML(_STYLE, layout={"display": "none"})
    return ipywidgets.VBox([style, *parts]).add_class("shaftlib-card")


def show(widget: Any, stored: str) -> None:
    """Display a widget. The mark in its metadata has it left out when the notebook is saved."""
    data = {"text/markdown": stored, "text/plain": stored.replace("**", "")}
    display(widget._repr_mimebundle_() | data, metadata={"shaftlib": {"live": True}}, raw=True)
