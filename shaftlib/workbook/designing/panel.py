"""The bench's widget: the picture, the boxes of one part, the buttons, and what they say."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import ipywidgets
from traitlets import Unicode

from shaftlib.base import units
from shaftlib.base.errors import InputError, quiet
from shaftlib.base.notation import as_text
from shaftlib.base.units import LENGTH
from shaftlib.base.working import Note, Working, escape
from shaftlib.shaft.design.redesign.cures import cures
from shaftlib.shaft.design.redesign.editing import WHOLE
from shaftlib.shaft.design.redesign.trials import failures
from shaftlib.shaft.design.shaft import Shaft
from shaftlib.shaft.review.review import Review, briefing
from shaftlib.shaft.typed.keys import REQUIRED
from shaftlib.workbook.drawing.diagrams import diagrams
from shaftlib.workbook.drawing.labels import shortened
from shaftlib.workbook.drawing.style import Picture
from shaftlib.workbook.sitting import live

from .draft import KINDS, Draft, as_typed, keys_under
from .work import Pick, TakenError, Work

_WAITING = (
    "Your edit is kept, and the review is of the design before it. Mend it, here or in another "
    "part, or press Undo."
)


class _Image(ipywidgets.Image):  # type: ignore[misc]
    # The browser's view fails on a tooltip unless the widget has a description.
    description = Unicode().tag(sync=True)


def _noun(heading: str) -> str:
    return heading.replace("_", " ")


class Panel:
    def __init__(self, work: Work, path: str) -> None:
        self.work, self.pick = work, ("segment", 0)
        self.busy = False  # while the widgets are set from the draft, and not by the student
        self.drawn: Review | None = None
        self.picture: Picture
        self.boxes: dict[str, Any] = {}
        self.image = _Image(layout={"max_width": "100%", "object_fit": "contain", "margin": "0"})
        self.parts = self._menu("Part", "23em", self.choose)
        self.kinds = self._menu("Add a part", "10em", self.add)
        self.kinds.options = [("Add a part…", ""), *((_noun(h), h) for h in KINDS if h != WHOLE)]
        self.every = ipywidgets.Checkbox(
            description="All keys", indent=False, layout={"width": "max-content"}
        )
        self.every.observe(lambda _: self.show(), "value")
        self.removing = live.button("Remove", partial(self._do, self.remove))
        self.undoing = live.button("Undo", partial(self._do, self.undo))
        columns = "repeat(auto-fill, minmax(255px, 1fr))"
        self.form = ipywidgets.GridBox(layout={"grid_template_columns": columns})
        self.curing = live.button("Show cures", partial(self._do, self.offer))
        self.file = ipywidgets.Text(
            path, description="File", placeholder="mine.toml", style={"description_width": "3em"}
        )
        self.replacing = live.button("Replace it", partial(self._do, self.save, True))
        self.file.observe(lambda _: self._ask(False), "value")
        saving = live.button("Save", partial(self._do, self.save, False), main=True)
        self.said, self.verdict, self.findings = live.text(), live.text(), live.text()
        self.cures = ipywidgets.VBox()
        # Whatever is said comes below the buttons, so that none moves from under a click.
        self.widget = live.frame(
            ipywidgets.HBox([self.parts, self.every, self.kinds, self.removing, self.undoing]),
            self.form,
            ipywidgets.HBox([self.curing, self.file, saving, self.replacing]),
            self.said, self.verdict, self.cures, self.findings,
        )  # fmt: skip

    def _menu(self, name: str, width: str, chosen: Callable[[Any], None]) -> Any:
        menu = ipywidgets.Dropdown(tooltip=name, layout={"width": width})
        menu.observe(lambda change: self._do(chosen, change.new) if change.new else None, "value")
        return menu

    def _box(self, name: str) -> Any:
        if name not in self.boxes:
            # The text is sent on Enter, or on leaving the box.
            box = self.boxes[name] = ipywidgets.Text(
                description=name,
                continuous_update=False,
                layout={"width": "auto"},
                style={"description_width": "9.5em"},
            )
            box.observe(lambda change: self._do(self.edit, name, change.new), "value")
        return self.boxes[name]

    def _do(self, action: Callable[..., None], *arguments: Any) -> None:
        """Act for the student. An error raised in a widget's callback would not be seen."""
        if not self.busy:
            try:
                action(*arguments)
            except (InputError, OSError) as error:
                self.show(f"**✗** {escape(str(error))}")

    @contextmanager
    def _setting(self) -> Iterator[None]:
        self.busy = True
        try:
            yield
        finally:
            self.busy = False

    def choose(self, pick: Pick) -> None:
        self.pick = pick
        self.show()

    def edit(self, name: str, typed: str) -> None:
        self.work.take(self.work.now.draft.with_key(*self.pick, name, typed), self.pick)
        self._follow()  # the boxes are left alone, since the student may be in the next one

    def add(self, heading: str) -> None:
        draft, count = self.work.now.draft, len(self.work.now.draft.rows[heading])
        if heading == "segment":
            k = self.pick[1] if self.pick[0] == heading else count - 1
            words = f"Segment {k + 1} is cut in two. Give each half its length and d."
            self._step(draft.split(k), (heading, k + 1), words)
        else:
            self._step(draft.with_part(heading), (heading, count))

    def remove(self) -> None:
        (heading, k), now = self.pick, self.work.now
        words = f"Removed {_noun(heading)} {k + 1}."
        if heading == "segment":
            words += f" Its length has gone to segment {max(k, 1)}, so that nothing else moves."
            self._step(now.draft.merged(k, now.review.shaft), (heading, max(k - 1, 0)), words)
        else:
            self._step(now.draft.without(heading, k), (heading, max(k - 1, 0)), words)

    def undo(self) -> None:
        self.choose(self.work.undo() or self.pick)

    def apply(self, shaft: Shaft, change: str) -> None:
        self._step(Draft.of(shaft, self.work.now.draft), self.pick, f"Applied: {escape(change)}.")

    def _step(self, draft: Draft, pick: Pick, words: str = "") -> None:
        self.work.take(draft, self.pick)
        self.pick = pick
        self.show(words)

    def save(self, replace: bool) -> None:
        if not (path := self.file.value.strip()):
            raise InputError("Give the file a name, such as mine.toml.")
        try:
            self.work.save(path, replace)
        except TakenError as error:
            self._follow(f"**Not saved.** {escape(str(error))} Give another name, or replace it.")
            self._ask(True)
        else:
            self._follow(f"**✓ Saved** as {escape(path)}.")

    def _ask(self, asked: bool) -> None:
        self.replacing.layout.display = None if asked else "none"

    def offer(self) -> None:
        live.say(self.said, "Trying cures…")
        found = cures(self.work.now.review)
        each, rows = iter(found), []
        for item in found.working().items[:-1]:  # the last one points to the sizer
            if isinstance(item, Note):
                rows.append(live.text(item.markdown()))
            elif isinstance(item, Working):
                rows.append(live.text(f"**{escape(item.title)}**"))
                for note, cure in zip(item.items, each, strict=False):
                    assert isinstance(note, Note)
                    use = partial(self._do, self.apply, cure.shaft, cure.change)
                    words = live.text(note.markdown(), flex="1 1 0")
                    rows.append(ipywidgets.HBox([live.button("Apply", use), words]))
        self.cures.children = rows
        live.say(self.said, "")

    def afresh(self) -> Picture:
        """Draw all of it again, since the book wants a picture for each of its screens."""
        self.drawn = None
        self.show()
        return self.picture

    def show(self, words: str = "") -> None:
        """Fill the boxes with the part in hand, and bring all else up to date."""
        rows = self.work.now.draft.rows
        if self.pick[1] >= len(rows[self.pick[0]]):
            self.pick = (WHOLE, 0)
        heading, k = self.pick
        (values, origin), boxes = rows[heading][k], []
        # A part that was added here shows all that it could have.
        every = self.every.value or (origin is None and heading != "segment")
        with self._setting():
            for name, key in keys_under(heading).items():
                if every or name in values or key.default is REQUIRED:
                    boxes.append(box := self._box(name))
                    box.value = as_typed(values.get(name))
                    box.placeholder = "needed" if key.default is REQUIRED else as_typed(key.default)
            self.form.children, self.kinds.value = boxes, ""
        self._follow(words)

    def _follow(self, words: str = "") -> None:
        draft, review, refusal, _ = self.work.now
        with self._setting():
            if (options := tuple(self._options(draft))) != self.parts.options:
                self.parts.options = options
            self.parts.value = self.pick
        self.removing.disabled = self.pick[0] == WHOLE
        self.undoing.disabled = not self.work.steps[1:]
        self.curing.disabled = bool(refusal) or not failures(review)
        self._ask(False)
        waiting = refusal and f"**✗ Not taken yet.** {escape(refusal)}\n\n{_WAITING}"
        live.say(self.said, "\n\n".join(filter(None, [words, waiting])))
        self.image.layout.border = "2px dashed #D55E00" if refusal else "2px solid transparent"
        if refusal or review is not self.drawn:
            self.cures.children = []
        if review is not self.drawn:
            with quiet():
                self.drawn, self.picture = review, diagrams(review, "safety")
                self.image.value, self.image.tooltip = self.picture.png, self.picture.alt
                mass = as_text(review.shaft.mass, 3)
                live.say(self.verdict, f"**{escape(review.summary())}** Its mass is {mass}.")
                lines = (f"- {escape(line)}" for line in briefing(review))
                live.say(self.findings, "\n".join(lines))

    def _options(self, draft: Draft) -> Iterator[tuple[str, Pick]]:
        """Name each part as messages do, with enough to find it in the drawing."""
        yield "the whole shaft: steel, speed, duty…", (WHOLE, 0)
        edges, system = [0.0], self.work.now.review.shaft.system
        with suppress(InputError):
            for k in range(len(draft.rows["segment"])):
                edges.append(edges[-1] + draft.metres(k))
        ends = [as_text(units.quantity(x, LENGTH, system), 6) for x in edges]
        for heading in (heading for heading in KINDS if heading != WHOLE):
            for k, (values, _) in enumerate(draft.rows[heading]):
                about = [str(values["name"])] if values.get("name") else []
                if heading == "segment" and ends[k + 1 :]:
                    about.append(f"{ends[k].split()[0]} to {ends[k + 1]}")
                shown = [key for key in ("x", "start", "d", "load") if key in values][:1]
                about += [f"{key} = {as_typed(values[key])}" for key in shown]
                label = f"{_noun(heading)} {k + 1}: {', '.join(about)}".removesuffix(": ")
                yield shortened(label, 60), (heading, k)
