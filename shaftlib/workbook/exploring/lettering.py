"""Quick text for an explorer's frames. Shaping and hinting its words would be half of each move."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties

# Latin, Greek, punctuation and signs: letters that neither join nor stack.
_SEPARATE = re.compile("[ -¬®-ɏΑ-ω‐-‧′-⋿]+")
_PLACES = 4  # a letter may start at this many places within a pixel


class _Type:
    """The letters of one font. Matplotlib draws and measures each of them once."""

    def __init__(self, font: FontProperties, dpi: float) -> None:
        self.font, self.em = font, int(font.get_size_in_points() * dpi / 72) + 1
        self.scratch = RendererAgg(3 * self.em, 3 * self.em, dpi)
        self.size = lru_cache(None)(self._size)
        self.ink = lru_cache(None)(self._ink)

    def _size(self, text: str) -> tuple[float, float, float]:
        return self.scratch.get_text_width_height_descent(text, self.font, False)

    def _ink(self, letter: str, place: int) -> Any:
        """Return a letter's opacity, with its origin one em from the left and from the foot."""
        self.scratch.clear()
        x, y = self.em + place / _PLACES, 2 * self.em
        self.scratch.draw_text(self.scratch.new_gc(), x, y, letter, self.font, 0)
        return np.asarray(self.scratch.buffer_rgba())[::-1, :, 3].copy()

    def starts(self, text: str) -> list[float]:
        """Return where each letter starts, and the last one ends. The bars give a space a width."""
        found = [0.0]
        for a, b in pairwise([*text, ""]):
            found.append(found[-1] + self.size(f"|{a}{b}|")[0] - self.size(f"|{b}|")[0])
        return found


_type = lru_cache(32)(_Type)


class Typesetter:
    """Stands in for a renderer, and sets level plain text from letters that are already drawn."""

    def __init__(self, renderer: RendererAgg) -> None:
        self._renderer = renderer

    def __getattr__(self, name: str) -> Any:
        return getattr(self._renderer, name)

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> Any:
        if ismath or not _SEPARATE.fullmatch(s):
            return self._renderer.get_text_width_height_descent(s, prop, ismath)
        letters = _type(prop.copy(), self.dpi)
        sizes = [letters.size(letter) for letter in set(s)]
        below = max(descent for _, _, descent in sizes)
        above = max(height - descent for _, height, descent in sizes)
        return letters.starts(s)[-1], above + below, below

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: FontProperties, angle: float,
        ismath: Any = False, mtext: Any = None,
    ) -> None:  # fmt: skip
        if ismath or angle or not _SEPARATE.fullmatch(s) or not abs(x) + abs(y) < 1e6:
            self._renderer.draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        letters = _type(prop.copy(), self.dpi)
        em, starts, left = letters.em, letters.starts(s), int(x // 1)
        opacity = np.zeros((3 * em, int(starts[-1]) + 3 * em + 2), np.uint8)
        for letter, start in zip(s, starts, strict=False):
            column, place = divmod(round(_PLACES * (x - left + start)), _PLACES)
            room = opacity[:, column : column + 3 * em]
            np.maximum(room, letters.ink(letter, place), out=room)
        *colour, alpha = gc.get_rgb()
        line = np.empty((*opacity.shape, 4), np.uint8)
        line[..., :3], line[..., 3] = np.rint(np.multiply(colour, 255)), opacity * alpha
        plain = self.new_gc()  # an image would take the text's alpha a second time
        plain.copy_properties(gc)
        plain.set_alpha(1)
        self.draw_image(plain, left - em, round(self.height - y) - em, line)
