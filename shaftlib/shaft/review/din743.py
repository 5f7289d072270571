"""A second opinion on every section, by DIN 743, if the design asks for it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import quoted
from shaftlib.base.notation import as_text, beside, figure
from shaftlib.base.units import LENGTH, Quantity
from shaftlib.base.working import Note, Table, Working
from shaftlib.section.din743 import DinCheck, as_din_check
from shaftlib.section.formulas.din743 import Part, is_steel, needs_roughness, part_of
from shaftlib.section.formulas.din_notches import rules
from shaftlib.section.formulas.notches import HubShape, KeyseatShape, Readings, RingShape, Size
from shaftlib.section.formulas.sizing import governing
from shaftlib.section.loads import KINDS, Loads
from shaftlib.section.working import din743 as working
from shaftlib.shaft.model import records
from shaftlib.shaft.results.places import called, length_text, listed
from shaftlib.shaft.statics.solving import Statics
from shaftlib.shaft.typed.entry import Typed, given

from .check import Check, Finding, gives_way, ranked, short_fate, verdict
from .mounting import Mounting
from .survey import Load, Metal, Site, Survey
from .wear import block_loads, surveys_of

PLACES = 17  # at which a piece under a distributed load is checked


@dataclass(frozen=True)
class DinSection(Finding):
    """One section by DIN 743, on its worse side. Under a duty, `loads` are its worst block's."""

    x: Quantity
    kind: str
    name: str
    d: Quantity
    n: float
    n_yield: float
    needed: float
    loads: Loads
    check: DinCheck
    _block: str = field(repr=False)
    _scaling: float = field(repr=False)  # no less than n_least, and it goes with d³

    @property
    def n_least(self) -> float:
        """The smaller of the two safety factors."""
        return min(self.n, self.n_yield)

    @property
    def governs(self) -> str:
        """Which of the two that is: "fatigue" or "yield"."""
        return governing(self.n, self.n_yield)

    def working(self) -> Working:
        block = [Note(f"Its worst cycles are those of {self._block}.")] * bool(self._block)
        return Working(f"The {self.label}", [*block, self.check.working()])


def shortness(section: DinSection) -> float:
    """Return the least factor by which d³ must grow. In case 1, n itself grows faster than that."""
    return section.needed / section._scaling  # noqa: SLF001


class _Side(NamedTuple):
    least: float
    x: float
    part: Part
    loads: dict[str, float]
    peak: dict[str, float]
    block: int


class Din743(Check):
    findings: tuple[DinSection, ...] = ()

    def __init__(self, shaft: Typed, statics: Statics, mounting: Mounting) -> None:
        super().__init__(shaft, statics, mounting)
        model, self.typed = self.model, given(shaft)
        if not model.din743:
            self.cautions = [
                f"{key} is only for DIN 743, and changes nothing here. Write din743 = true."
                for key in ("Rz", "overload_case")
                if key in self.typed
            ]
            return
        self.needed = max(model.design_factor, rules()["least_factor"])
        self.title = f"Sections by DIN 743 (S must reach {figure(self.needed, 8)})"
        self.Rz = model.Rz or rules()["usual_Rz"][model.finish] / 1e6
        self.parts, self.beyond = dict[Metal, Part](), dict[str, list[str]]()
        if not is_steel(model.material):
            return
        surveys = surveys_of(statics, mounting) if model.spectrum else [Survey(statics, mounting)]
        self.findings = ranked([*self._notches(surveys), self._plain(surveys)], "n_least")
        places: dict[str, list[str]] = {}
        for s in self.findings:
            for sentence in s.check.cautions if math.isfinite(s.n_least) else ():
                places.setdefault(sentence, []).append(_place(s))
        self.cautions = [
            *working.steel_cautions(model.material),
            *working.roughness_cautions(self.Rz),
            *(_at(where, said) for said, where in places.items() if said not in self.beyond),
        ]

    def _side(self, x: float, metal: Metal, loads: Sequence[Load]) -> _Side:
        """Check a section under each block as if that ran for ever, and under each peak."""
        model, spectrum, k = self.model, self.model.spectrum, 0
        if metal not in self.parts:
            self.parts[metal] = part_of(model.material, *metal, self.Rz, model.overload_case)
        part, peaks = self.parts[metal], [{"M": abs(p.M), "T": p.T, "F": abs(p.F)} for p in loads]
        peak = min(peaks, key=part.n_yield)
        own = dict.fromkeys(KINDS, 0.0) | {"Ma": peak["M"], "Tm": peak["T"], "Fm": loads[0].F}
        if spectrum:
            blocks = block_loads(spectrum, loads)
            k = int(np.where(spectrum.cycles > 0, part.n(blocks), np.inf).argmin())
            own = {name: float(values[k]) for name, values in blocks.items()}
        return _Side(float(min(part.n(own), part.n_yield(peak))), x, part, own, peak, k)

    def _metal(self, site: Site, metal: Metal, side: int) -> Metal:
        """Return a notch with what DIN needs to know of it, and the textbooks do not."""
        notch, part, profile = metal.notch, site.part, self.model.profile
        if isinstance(notch, RingShape) and isinstance(part, records.RingGroove):
            D = profile.d[profile.beside(site.x)[side]]
            notch = replace(notch, D=Size(D), width=part.width or 0.0)
        elif isinstance(notch, KeyseatShape) and (cut := site.cut):
            beside_it = (k for k in self.mounting.keyseats if k.seat == cut.seat)
            keys = sum(k.overlap(cut) > cut.seat.slack or k.x == cut.x for k in beside_it)
            notch = replace(notch, keys=keys)
        elif site.kind == "hub edge":
            hub = next(hub for hub in self.mounting.hubs if hub.part is part)
            notch = HubShape("press fit", Readings(Kf=hub.given("hub_Kf")))
        return metal._replace(notch=notch)

    def _notches(self, surveys: Sequence[Survey]) -> Iterator[DinSection]:
        for site in surveys[-1].sites():
            if site.kind != "hole":
                both = zip(*(one.loads(site) for one in surveys), strict=True)
                sides = (
                    self._side(site.x, self._metal(site, (site.left, site.right)[k], k), loads)
                    for k, loads in enumerate(both)
                )
                yield self._worst([*sides], site.kind, site.part.name if site.part else "")

    def _plain(self, surveys: Sequence[Survey]) -> DinSection:
        survey, sides = surveys[-1], []
        curved = self.model.gravity or self.model.distributed
        crests = [one.worst_places()[0].tolist() for one in surveys] if curved else []
        for i, ends in enumerate(pairwise(survey.x)):
            places = np.linspace(*ends, PLACES if curved else 2).tolist()
            for x in sorted({*places, *(crest[i] for crest in crests)}):
                loads = [one.on_piece(i, x) for one in surveys]
                sides.append(self._side(x, survey.plain_side(i, x)[1], loads))
        return self._worst(sides, "plain", "")

    def _worst(self, sides: list[_Side], kind: str, name: str) -> DinSection:
        least, x, part, loads, peak, k = min(sides, key=lambda side: float(f"{side.least:.9e}"))
        system, spectrum = self.model.system, self.model.spectrum
        check, noun = as_din_check(part, loads, peak, system), kind + " section" * (kind == "plain")
        reversed_only = loads | {"Mm": 0.0, "Tm": 0.0, "Fm": 0.0}
        found = DinSection(
            label=f"{called(noun, name)} at x = {length_text(x, system, 6)} by DIN 743",
            passed=least >= self.needed * (1 - 1e-9),
            x=units.quantity(x, LENGTH, system),
            kind=kind,
            name=name,
            d=check.d,
            n=check.n,
            n_yield=check.n_yield,
            needed=self.needed,
            loads=units.unchecked(
                Loads, {key: units.quantity(loads[key], of, system) for key, of in KINDS.items()}
            ),
            check=check,
            _block=quoted(spectrum.names[k]) if spectrum and spectrum.names[1:] else "",
            _scaling=least if part.case == 2 else min(check.n_yield, float(part.n(reversed_only))),
        )
        for sentence in working.range_cautions(part) if math.isfinite(least) else ():
            self.beyond.setdefault(sentence, []).append(_place(found))
        return found

    def unchecked(self) -> Iterator[str]:
        """Yield what DIN 743, as it is here, does not cover."""
        model, system = self.model, self.model.system
        if not model.din743:
            return
        if not self.findings:
            yield "DIN 743 is for steel only, so with this E and Sut it checks no section."
            return
        splined = [hub.part for hub in self.mounting.hubs if hub.given("joint") == "splined"]
        for what, parts in {"cross hole": model.holes, "spline": splined}.items():
            if parts:
                yield (
                    f"DIN 743's factors for a {what} are not here, so that check leaves out the "
                    f"notch at {listed(parts, system)}. Take them from the standard."
                )
        yield from (_at(sorted(where), sentence) for sentence, where in self.beyond.items())
        (cold, hot), hertz = rules()["celsius"], rules()["hertz"]
        if model.temperature and not cold - 1e-6 <= model.temperature - 273.15 <= hot + 1e-6:
            yield f"DIN 743 holds from {cold} to {hot} °C, so its S leaves out this temperature."
        if (model.top_speed or 0) > math.tau * hertz * (1 + 1e-9):
            yield f"DIN 743 holds up to {hertz} cycles a second, and this shaft turns faster."

    def assumptions(self) -> Iterator[str]:
        """Yield each default that this check rests on."""
        model = self.model
        if not self.findings:
            return
        yield working.UNCERTIFIED
        if model.Rz is None and any(needs_roughness(metal.notch) for metal in self.parts):
            yield (
                f"No Rz is given, so a {model.finish} surface is taken to have Rz = "
                f"{figure(self.Rz * 1e6)} µm, by our own cautious rule."
            )
        overload = (
            "the mean stress stays fixed (case 1)"
            if model.overload_case == 1
            else "the mean stress grows with the amplitude (case 2)"
        )
        yield (
            f"In an overload {overload}. The life is infinite, no surface is hardened, and "
            "reliability, criterion and convention play no part."
        )
        if model.spectrum:
            yield (
                "Every block of the duty, starts included, is taken to go on for ever, which errs "
                "safe. Yield is checked under the peak."
            )
        if self.statics.thrusted:
            yield "A compression counts as tension, which errs safe."
        if any(s.kind == "hub edge" for s in self.findings):
            yield "The edge of a pressed or clamped hub has the factors of a plain press fit."

    def _S(self, n: float) -> str:
        return beside(n, min(self.needed, 1.0, key=lambda limit: abs(n - limit)))

    def fault(self) -> str:
        worst = self.findings[0]
        short = f" (misses {figure(self.needed, 8)})" * (not worst.passed)
        means = f" (will {_fate(worst)})" if gives_way(worst.n_least) else short
        S = self._S(worst.n_least)
        return f"by DIN 743, {worst.governs} S = {S} at the {_place(worst)}{means}"

    def advice(self) -> list[str]:
        if not self.findings or math.isinf((worst := self.findings[0]).n_least):
            return []
        fatigue = worst.governs == "fatigue"
        words = (
            f"DIN 743: the {_place(worst)} is {'the weakest' if worst.passed else 'too weak'} "
            f"{'in fatigue' if fatigue else 'against yield'}, with S = {self._S(worst.n_least)} "
            f"where {figure(self.needed, 8)} is needed."
        )
        if fatigue and (block := worst._block):  # noqa: SLF001
            words += f" Its worst cycles are those of {block}, taken to go on for ever."
        if not worst.passed:
            rounded = fatigue and worst.kind in ("shoulder", "groove")
            helps = "a larger radius, a smoother surface or " * rounded + "a stronger steel"
            words += f" It needs more than its d = {as_text(worst.d)}, or {helps}."
            if others := sum(not section.passed for section in self.findings[1:]):
                more = f"{others} more sections, first " if others > 1 else ""
                words += f" Also too weak: {more}the {_place(self.findings[1])}."
        return [f"{words} This is no certified check: its constants are from secondary sources."]

    def table(self) -> Table:
        rows: list[list[Any]] = []
        for s in self.findings:
            bending, fate = s.check.bending, short_fate(s.n_least, _fate(s))
            factors = [figure(bending.beta, 3), bending.amplitude, s.check.sigma_mv]
            judged = [self._S(s.n), self._S(s.n_yield), verdict(s, fate)]
            rows.append([f"{s.kind} {s.name}", s.x, s.d, *factors, *judged])
        return Table(["Section", "x", "d", "β", "σba", "σmv", "S", "S yield", "Verdict"], rows)


def _place(section: DinSection) -> str:
    return section.label.removesuffix(" by DIN 743")


def _at(places: list[str], sentence: str) -> str:
    return f"At the {places[0]}{f' and {len(places) - 1} more' if places[1:] else ''}: {sentence}"


def _fate(section: DinSection) -> str:
    return "break" if section.governs == "fatigue" and not gives_way(section.n_yield) else "yield"
