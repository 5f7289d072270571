"""Reviews as one page to hand in. It holds its own pictures and font, and runs no script."""

import base64
import html
from collections.abc import Iterator, Sequence
from importlib import metadata

from shaftlib.base.errors import InputError, quiet
from shaftlib.base.working import Note, Result, Table, Working
from shaftlib.shaft.design.redesign.cures import cures_shown
from shaftlib.shaft.review.review import Review, briefing
from shaftlib.shaft.typed.entry import record
from shaftlib.workbook.drawing.diagrams import diagrams
from shaftlib.workbook.workshop.blueprint import blueprint

from .typeset import stylesheet, to_html

WORKED = 12  # of each list, so many of the worst entries are worked in full

_POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
_CSS = """\
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
  max-width: 940px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h1 { margin-bottom: 0; }
h2 { margin-top: 1.8em; border-bottom: 1px solid #bbb; }
h3 { margin: 2em 0 0; }
img { display: block; max-width: 100%; margin: 1em 0; }
table { border-collapse: collapse; margin: 0.5em 0 1em; font-size: 0.9em; }
th, td { padding: 0.25em 0.6em; border-bottom: 1px solid #ddd; text-align: left; }
th { border-color: #888; }
.wide { overflow-x: auto; }
.list td:not(:first-child) { white-space: nowrap; }
.file, footer { color: #666; margin-top: 0.2em; }
.verdict { padding: 0.6em 0.9em; border-left: 5px solid; font-weight: bold; }
.passed { border-color: #009E73; background: #EAF7F2; }
.open { border-color: #E69F00; background: #FDF6E3; }
.failed { border-color: #D55E00; background: #FCF0E7; }
footer { margin-top: 3em; font-size: 0.85em; }
article + article { margin-top: 4em; break-before: page; }
@media print {
  body { font-size: 9pt; margin: 0; max-width: none; }
  .wide { overflow: visible; }
  tr, img { break-inside: avoid; }
  h2, h3, p:has(> strong:only-child) { break-after: avoid; }
}
"""


def report(results: Sequence[tuple[str, Review | str]]) -> str:
    """Return the page for some files, each given by its name and its review or its fault."""
    with quiet():
        body = "\n".join(f"<article>\n{_article(*result)}\n</article>" for result in results)
    title = ", ".join(record(r.shaft).title for _, r in results[:5] if isinstance(r, Review))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{html.escape(title)}: review</title>
<style>
{stylesheet(body)}{_CSS}</style>
</head>
<body>
{body}
<footer>Made by shaftlib {metadata.version("shaftlib")}, a teaching tool that is no substitute
for a design code.</footer>
</body>
</html>
"""


def _tag(name: str, text: str, look: str = "") -> str:
    return f"<{name}{look and f' class={look!r}'}>{html.escape(text)}</{name}>"


def _listed(table: Table) -> str:
    return f'<div class="wide list">{to_html(table.markdown())}</div>'


def _bullets(sentences: Sequence[str]) -> str:
    return f"<ul>{''.join(_tag('li', sentence) for sentence in sentences)}</ul>"


def _picture(review: Review, *names: str) -> str:
    picture = diagrams(review, *names)
    return _image(picture.png, picture.alt)


def _image(png: bytes, alt: str) -> str:
    data = base64.b64encode(png).decode()
    return f'<img src="data:image/png;base64,{data}" alt="{html.escape(alt)}">'


def _drawing(review: Review) -> str:
    try:
        drawing = blueprint(review)
    except InputError as refusal:
        return _tag("p", str(refusal))
    caption = f"Not to scale here. shaftlib draw writes it at {drawing.scale} on {drawing.sheet}."
    return _image(drawing.png, drawing.alt) + _tag("p", caption, "file")


def _worked(results: Sequence[Result]) -> Iterator[str]:
    if len(results) > WORKED:
        yield _tag("p", f"Of {len(results)}, the {WORKED} with the least margin are worked here.")
    for result in results[:WORKED]:
        working = result.working()
        yield _tag("h3", working.title)
        yield _untitled(working)


def _untitled(working: Working) -> str:
    _, _, steps = working.markdown().partition("\n\n")
    return f'<div class="wide">{to_html(steps)}</div>'


def _article(file: str, review: Review | str) -> str:
    if isinstance(review, str):
        return _tag("h1", file) + _tag("p", f"Not checked. {review}", "verdict failed")
    look = "open" if review.layout or review.unchecked or review.cautions else "passed"
    parts = [
        _tag("h1", record(review.shaft).title),
        _tag("p", f"Review of {file}", "file"),
        _tag("p", review.summary(), f"verdict {look if review.passed else 'failed'}"),
        _bullets(briefing(review)),
        _picture(review, "safety"),
    ]
    for cures in cures_shown(review):
        parts += [_tag("h2", cures.title), _untitled(cures)]
    for item in review.working().items:
        if isinstance(item, Working):
            notes = [note.sentence for note in item.items if isinstance(note, Note)]
            tables = [_listed(table) for table in item.items if isinstance(table, Table)]
            parts += [_tag("h2", item.title), *(tables or [_bullets(notes)])]
    axial = ["axial"] * any(load.axial.magnitude for load in review.shaft.point_loads)
    parts += [
        _tag("h2", "The design"),
        _untitled(review.shaft.working()),
        _tag("h2", "Workshop drawing"),
        _drawing(review),
        _tag("h2", "Loads and deflections"),
        _picture(review, "shear", "moment", "torque", *axial, "slope", "deflection", "twist"),
        _untitled(review.solution.working()),
        _tag("h2", "Working: strength"),
        *_worked(review.sections),
        _tag("h2", "Working: stiffness" + " and speed" * bool(review.speed)),
        *_worked(review.stiffness),
        *_worked([found for found in (review.speed, review.torsion) if found]),
    ]
    rated = [bearing for bearing in review.bearings if bearing.governs or bearing.required]
    for title, results in {
        "DIN 743": review.din743,
        "keys and fits": review.joints,
        "bearings": rated,
        "rings": review.rings,
    }.items():
        if results:
            parts += [_tag("h2", f"Working: {title}"), *_worked(results)]
    return "\n".join(parts)
