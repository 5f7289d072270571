"""A notebook, with its stored outputs, as a chapter for mdBook. No cell is run.

mdBook's Markdown parser would corrupt TeX, so all but the headings reach it as finished HTML.
"""

import ast
import base64
import html
import re
from collections.abc import Callable
from importlib import resources
from typing import Any

import nbformat

from shaftlib.base.errors import InputError
from shaftlib.publish.typeset import stylesheet, to_html
from shaftlib.workbook.exercises.predictions import prediction_named
from shaftlib.workbook.exercises.showing import variant

_STILL = "In JupyterLab this figure has live controls. Here it shows their starting values."


def chapter(text: str) -> str:
    """Return the Markdown for a notebook, given as the text of its file."""
    cells = nbformat.reads(text, as_version=4).cells
    cells = [cell for cell in cells if cell.cell_type != "code" or not _needs_a_kernel(cell)]
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    blocks = []
    for cell in cells:
        if cell.cell_type == "markdown":
            blocks += _prose(cell)
        elif cell.cell_type == "code":
            blocks.append(_block(_code(cell, code), "cell"))
    page = "\n\n".join(blocks)
    if unread := re.search('<code class="tex-error">(.*?)</code>', page):
        raise InputError(f"this TeX cannot be typeset: {html.unescape(unread[1])}")
    return re.sub(r'(<a href="[^":#]*)\.ipynb(#[^"]*)?"', _link, page)


def style(book: str) -> str:
    """Return the <style> element for a book's chapters."""
    layout = resources.files(__package__).joinpath("book.css").read_text(encoding="utf-8")
    return f"<style>\n{stylesheet(book)}{layout}</style>"


def _link(found: re.Match[str]) -> str:
    # Jupyter keeps a heading's capitals and punctuation in its anchor, and mdBook does not.
    anchor = re.sub(r"%\w\w|&\w+;|[^\w#-]", "", found[2] or "").lower()
    return f'{found[1]}.html{anchor}"'


def _block(content: str, kind: str) -> str:
    """Return HTML on one line, since a blank line would hand the rest back to Markdown."""
    content = content.replace("<table>", '<div class="table-wrapper"><table>')
    content = content.replace("</table>", "</table></div>")
    return f'<div class="{kind}">{content.strip()}</div>'.replace("\n", "&#10;")


def _prose(cell: Any) -> list[str]:
    """Return a Markdown cell's blocks. Headings stay Markdown, for mdBook to link and index."""
    page = to_html(cell.source)
    for name, bundle in cell.get("attachments", {}).items():
        for kind, data in bundle.items():
            page = page.replace(f'"attachment:{name}"', f'"data:{kind};base64,{data}"')
    blocks = []
    for part in re.split(r"^(<h[1-6]>.*</h[1-6]>)$", page, flags=re.MULTILINE):
        if heading := re.fullmatch(r"<h([1-6])>(.*)</h\1>", part):
            title = re.sub(r"[\\`*_\[\]{}]", lambda sign: f"&#{ord(sign[0])};", heading[2])
            blocks.append(f"{'#' * int(heading[1])} {title}")
        elif part.strip():
            blocks.append(_block(part, "prose"))
    return blocks


def _statements(cell: Any) -> list[ast.stmt]:
    try:
        return ast.parse(cell.source).body
    except SyntaxError:  # IPython's own syntax, such as %time
        return []


def _needs_a_kernel(cell: Any) -> bool:
    """Return whether a cell is where a student works, or sees their progress."""
    if cell.source.startswith("%%scratch") or _calls(cell, "progress"):
        return True
    lines = [ast.unparse(statement) for statement in _statements(cell)]
    return bool(lines) and all(re.fullmatch(r"\w+\.check\(\.\.\.\)", line) for line in lines)


def _calls(cell: Any, *functions: str) -> list[ast.Call]:
    """Return the calls of these functions that are a whole statement, or all of an assignment."""
    values = [s.value for s in _statements(cell) if isinstance(s, ast.Expr | ast.Assign)]
    return [v for v in values if isinstance(v, ast.Call) and ast.unparse(v.func) in functions]


def _code(cell: Any, all_code: str) -> str:
    cards = [_card(call) for call in _calls(cell, *_CARDS)]
    parts = []
    if not _only_displays(cell, all_code):
        parts.append(f'<pre><code class="language-python">{html.escape(cell.source)}</code></pre>')
    for output in cell.outputs:
        # A card is made afresh, and the book needs no word about running.
        if not ((cards or _calls(cell, "begin")) and "text/markdown" in output.get("data", {})):
            parts.append(f'<div class="output">{_output(output)}</div>')
    if _calls(cell, "explorer", "sliders"):
        parts.append(f'<p class="still">{_STILL}</p>')
    return "".join([*parts, *cards])


def _only_displays(cell: Any, all_code: str) -> bool:
    """Return whether a cell's code only fetches a figure or a question, and so teaches nothing."""
    statements = [s for s in _statements(cell) if not isinstance(s, ast.ImportFrom)]
    calls = _calls(cell, "explorer", "picture", *_CARDS)
    names = [ast.unparse(s.targets[0]) for s in statements if isinstance(s, ast.Assign)]
    used = any(re.search(rf"\b{re.escape(name)}\.", all_code) for name in names)
    return bool(calls) and len(calls) == len(statements) and not used


def _card(call: ast.Call) -> str:
    try:
        given = [ast.literal_eval(argument) for argument in call.args]
        named = {str(keyword.arg): ast.literal_eval(keyword.value) for keyword in call.keywords}
    except ValueError:
        raise InputError(f"{ast.unparse(call)} needs its arguments written out.") from None
    shown, folds = _CARDS[ast.unparse(call.func)](*given, **named)
    details = "".join(
        f"<details><summary>{title}</summary>{to_html(text)}</details>"
        for title, text in folds.items()
    )
    return f'<div class="exercise">{to_html(shown)}{details}</div>'


_Card = tuple[str, dict[str, str]]  # what shows, and what is folded under each title


def _exercise(*given: Any, guided: bool = False, **named: Any) -> _Card:
    exercise = variant(*given, **named)
    hints = exercise.problem.hints
    folds = {f"Hint {i}" if len(hints) > 1 else "Hint": hint for i, hint in enumerate(hints, 1)}
    folds["Solution"] = exercise.solution().markdown()
    return f"{exercise.markdown()}\n\n{exercise.gaps() * guided}", folds


_CARDS: dict[str, Callable[..., _Card]] = {
    "exercise": _exercise,
    "predict": lambda name: (prediction_named(name)[1].asked(), {}),
    "explanation": lambda name: (
        "Once you have made your prediction:",
        {"The explanation": prediction_named(name)[1].explained()},
    ),
}


def _output(output: Any) -> str:
    if output.output_type == "error":
        return _plain(f"{output.ename}: {output.evalue}")
    if output.output_type == "stream":
        return _plain(output.text)
    data = output.data
    for kind in ("image/png", "image/jpeg", "image/svg+xml"):
        if kind in data:
            alt = output.metadata.get(kind, {}).get("alt") or data.get("text/plain", "")
            image = base64.b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind]
            return f'<img src="data:{kind};base64,{image.strip()}" alt="{html.escape(alt)}">'
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return to_html(data[kind])
    return data.get("text/html") or _plain(data.get("text/plain", ""))


def _plain(text: str) -> str:
    return f"<pre>{html.escape(text.rstrip())}</pre>"
