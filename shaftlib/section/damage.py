"""The damage of blocks of cycles, by Miner's rule or by Manson's."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System, margin
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text, beside
from shaftlib.base.units import STRESS, Given, Quantity
from shaftlib.base.working import Item, Note, Result, Step, Table, Working, remarks
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.material import Material
from shaftlib.materials.steels import Steel

from .formulas.damage import manson_line, miner_limit, miner_remaining
from .formulas.life import Line
from .life import read_count, read_line, read_stresses
from .working.life import life_cautions, line_working

MOST_BLOCKS = 10_000
LISTED = 30  # blocks that a working lists
_BLOCK = '("48 kpsi", 4000), or with a mean, ("48 kpsi", 4000, "10 kpsi")'


@public
@dataclass(frozen=True)
class Damage(Result):
    """What some blocks of cycles have done to a part. At a `damage` of 1 it fails."""

    damage: float
    Se: Quantity  # the endurance limit that is left
    rule: str
    cautions: tuple[str, ...]
    _rows: tuple[tuple[float, ...], ...] = field(repr=False)
    _lines: tuple[Line, Line] = field(repr=False)  # as it was, and as Manson's rule leaves it
    _of: tuple[Steel, str, str, bool, System] = field(repr=False)

    def remaining(self, stress: Given, mean: Given = 0) -> float:
        """Return the cycles that are left at a stress amplitude: infinite up to `Se`."""
        steel, criterion = self._of[:2]
        peak, equivalent = _stresses(stress, mean, steel, criterion)
        if self.damage >= 1 or peak > steel.Sut:
            return 0.0
        if self.rule == "miner":
            return miner_remaining(self._lines[0], self.damage, equivalent)
        return float(self._lines[1].life(equivalent, peak))

    def working(self) -> Working:
        (*_, convention, f_given, system), line = self._of, self._lines[0]
        rows: list[list[Any]] = [
            [str(k), units.quantity(S, STRESS, system), n, N, margin(n, N) if n else 0.0]
            + [units.quantity(Se, STRESS, system)] * (self.rule == "manson")
            for k, (S, n, N, Se) in enumerate(self._rows[:LISTED], 1)
        ]
        header = ["Block", "Reversed stress", "Cycles n", "Life N", "n/N", "Se after it"]
        items: list[Item] = [line_working(line, convention, f_given, system, ())]
        items.append(Table(header[: 5 + (self.rule == "manson")], rows))
        items += [Note(f"And {len(self._rows) - LISTED} more.")] * (len(self._rows) > LISTED)
        if self.rule == "miner":
            values: dict[str, Any] = {
                "Se": units.quantity(line.Se, STRESS, system),
                "D": self.damage,
                "b": line.b,
            }
            left = "Se * (1 - D)**(-b)" * (self.damage < 1)
            items.append(Step("Damage", "D", self.damage, source="the sum of n/N"))
            items.append(Step("Endurance limit left", "Se_D", self.Se, left, values))
        else:
            items.append(Step("Damage", "D", self.damage, source="1 less the product of 1 − n/N"))
            items.append(Note("Each block's N is read from the line that the one before it left."))
        fate = "The part has failed." if self.damage >= 1 else f"Se is now {as_text(self.Se)}."
        verdict = Note(f"The damage is {beside(self.damage, 1)}. {fate}")
        items = [verdict, *items, *remarks((), self.cautions)]
        return Working(f"Damage by {self.rule.title()}'s rule", items)


def _stresses(stress: Given, mean: Given, steel: Steel, criterion: str) -> tuple[float, float]:
    """Return a block's peak, and the fully reversed stress that does the same damage."""
    amplitude, middle, equivalent = read_stresses(stress, mean, steel, criterion)
    peak = units.single(amplitude, "stress") + max(units.single(middle, "mean"), 0.0)
    return peak, float(equivalent)


def _read_blocks(blocks: Any, steel: Steel, criterion: str) -> list[tuple[float, float, float]]:
    if isinstance(blocks, str) or not hasattr(blocks, "__iter__"):
        raise InputError(f"blocks = {quoted(blocks)} must be a list of blocks such as {_BLOCK}.")
    found = []
    for number, block in enumerate(blocks, 1):
        if number > MOST_BLOCKS:
            raise InputError(f"blocks has over {MOST_BLOCKS} entries. Group the like ones.")
        if not isinstance(block, list | tuple) or len(block) not in (2, 3):
            raise InputError(f"block {number} = {quoted(block)} must be like {_BLOCK}.")
        stress, cycles, mean = (*block, 0)[:3]
        try:
            count = units.single(read_count(cycles, least=0), "cycles")
            found.append((*_stresses(stress, mean, steel, criterion), count))
        except InputError as error:
            raise InputError(f"block {number}: {error}") from None
    return found


@public
def cumulative_damage(
    blocks: Sequence[Sequence[Any]],
    material: Material,
    Se: Given,
    f: float | None = None,
    rule: str = "miner",
    convention: str = "shigley11",
    *,
    criterion: str = "goodman",
) -> Damage:
    """Return the damage of blocks of (stress amplitude, cycles), each perhaps with a mean stress.

    By Miner's rule their order makes no difference. By "manson", they act in the order given.

    >>> steel = Material(Sut="80 kpsi", Sy="70 kpsi")
    >>> worn = cumulative_damage([("60 kpsi", 3000)], steel, Se="40 kpsi", f=0.9)
    >>> print(f"{worn.damage:.3f} {worn.remaining('40 kpsi'):.3g} {worn.Se:.2f}")
    0.352 6.48e+05 38.55 kpsi
    """
    rule = choose(rule, ("miner", "manson"), "rule", {"Palmgren-Miner": "miner"})
    first, steel, system, cautions = read_line(material, Se, f, convention, "bending")
    line, damage, rows, own = first, 0.0, [], []
    for number, (peak, stress, n) in enumerate(_read_blocks(blocks, steel, criterion), 1):
        N = float(line.life(stress, peak))
        share = margin(n, N) if n else 0.0
        own += life_cautions(N, peak, steel.Sy) * bool(n)
        if rule == "miner":
            if n and damage < 1 and miner_limit(line, damage) < stress <= line.Se:
                own.append(
                    "Miner's sum leaves out a block below Se, though the damage before it has "
                    "brought the limit lower still. So the sum errs on the unsafe side."
                )
            damage += share
        elif share and damage < 1:
            damage = 1 - (1 - damage) * (1 - share)
            if n < N < n + 1.1e3:
                raise InputError(
                    f"block {number} leaves about 1000 cycles or fewer at its stress, where "
                    "Manson's line cannot be drawn."
                    ' Use rule="miner".'
                )
            line = manson_line(line, stress, N - n) if damage < 1 else line
        rows.append((stress, n, N, line.Se * (damage < 1)))
        if rule == "manson" and damage >= 1:
            break
    left = miner_limit(line, damage) if rule == "miner" else line.Se * (damage < 1)
    return Damage(
        damage, units.quantity(left, STRESS, system), rule,
        (*cautions, *cautioned(dict.fromkeys(own))), tuple(rows), (first, line),
        (steel, criterion, convention_named(convention).name, bool(f), system),
    )  # fmt: skip
