"""What a review takes for granted, in sentences, sorted by whether the verdict could turn on it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from shaftlib.base.notation import figure
from shaftlib.base.tables import table
from shaftlib.materials.conventions import convention_named
from shaftlib.materials.steels import tabulated_sizes
from shaftlib.parts.formulas.catalogue import corners
from shaftlib.parts.press import PressFit
from shaftlib.section.formulas.criteria import FATIGUE
from shaftlib.shaft.model.model import SHARP
from shaftlib.shaft.model.profile import nearest
from shaftlib.shaft.model.records import Cut
from shaftlib.shaft.results.places import length_text, listed
from shaftlib.shaft.statics.loads import torque_totals
from shaftlib.shaft.typed.entry import Typed, given, record

from .checklist import Checks
from .joints import FRICTION
from .layout.assembly import fillets_at
from .service import duty_in_words, judged_for, service_defaults
from .vibrating import speed_defaults
from .what_if import angles_matter, with_weights


class _Assumed(NamedTuple):
    sentence: str
    weighty: bool = False


def assumptions(shaft: Typed, checks: Checks) -> dict[str, list[str]]:
    """Return each rule and default that the review of this shaft rests on, under its heading."""
    said = _Defaults(shaft, checks)
    defaults = [*said.rules(), *said.notches(), *said.parts(), *said.joints()]
    defaults += (_Assumed(*one) for one in service_defaults(shaft, checks))
    defaults += (_Assumed(*one) for one in speed_defaults(shaft, checks))
    groups = {
        "Assumptions that could change the verdict": [
            one.sentence for one in defaults if one.weighty
        ],
        "Other assumptions": [one.sentence for one in defaults if not one.weighty],
        "Assumptions of the method": list(said.method()),
    }
    return {title: sentences for title, sentences in groups.items() if sentences}


def _fitted(part: Cut, s: str = "") -> bool:
    return getattr(part, "Kt" + s) is None and getattr(part, "Kf" + s) is None


def _without(parts: Sequence[Typed], *keys: str) -> list[Any]:
    return [record(part) for part in parts if given(part).keys().isdisjoint(keys)]


class _Defaults:
    """A default that errs safe matters where a check fails; any other, where one is close."""

    def __init__(self, typed: Typed, checks: Checks) -> None:
        self.typed, self.checks, self.model = typed, checks, checks.strength.model

    def _named(self, parts: Sequence[Any]) -> str:
        return listed(sorted(parts, key=lambda p: getattr(p, "x", 0.0)), self.model.system)

    def _weak(self, kind: str = "", within: float = 1.0) -> bool:
        sections = (s for s in self.checks.strength.findings if kind in ("", s.kind))
        return any(s.n_least < within * self.model.design_factor for s in sections)

    def _limp(self, parts: Sequence[Any], within: float, kind: str = "") -> bool:
        ids, needed = set(map(id, parts)), within * self.model.stiffness_factor
        limits = (c for c in self.checks.stiffness.findings if kind in ("", c.kind))
        return any(c.n < needed and id(record(c.part)) in ids for c in limits)

    def method(self) -> Iterator[str]:
        shaft, (life, temperature) = self.model, judged_for(self.model)
        yield (
            f"{duty_in_words(shaft)} Fatigue is judged by {FATIGUE[shaft.criterion].title} for "
            f"{life}, "
            f"with the constants of {convention_named(shaft.convention).title}, a {shaft.finish} "
            f"surface, {figure(100 * shaft.reliability, 8)} % reliability and {temperature}."
        )
        yield (
            f"The design factor is {figure(shaft.design_factor, 8)} on strength, and "
            f"{figure(shaft.stiffness_factor, 8)} on the limits of slope and deflection."
        )
        weights = "Weights act along −y." if shaft.gravity else "Weights are not counted as loads."
        rigid = "are rigid and " * (not shaft.sprung)
        shear = "The stress of transverse" if shaft.shear_deflection else "Transverse"
        yield (
            f"Bearings {rigid}let the shaft tilt. Each notch is checked alone, and takes "
            f"nothing from the shaft's stiffness. {weights} {shear} shear, and the "
            "strength and life of teeth, are left out."
        )

    def rules(self) -> Iterator[_Assumed]:
        shaft = self.model
        if "design_factor" not in given(self.typed) and self._weak(within=2):
            yield _Assumed(
                "No design_factor is given, so n = 1 passes, with nothing in hand.", True
            )
        stated = given(self.typed).get("gravity") is False
        if stated and (effect := with_weights(self.typed, self.checks)):
            meant = "So the shaft must be vertical, or have its weights among its loads."
            yield _Assumed(f"{effect} {meant}", True)
        sizes, thickest = tabulated_sizes(shaft.material), round(max(shaft.profile.d) * 1e3, 6)
        if sizes and sizes["largest"] < thickest <= sizes["far_beyond"]:
            yield _Assumed(
                f"The strengths of {shaft.material.name} are those of {sizes['sizes']}. This bar "
                "is thicker, and may be somewhat weaker.",
                self._weak(within=1.15) and not self._weak(),
            )
        if grade := shaft.material.grade:
            yield _Assumed(
                f"The steel is taken as {shaft.material.name}: {grade.condition}, with the "
                "strengths that DIN 743 gives a bar of that size. Other deliveries may be weaker.",
                self._weak(within=1.5) and not self._weak(),
            )
        forward, back = torque_totals(shaft)
        if not math.isclose(forward, back, rel_tol=1e-6):
            share = figure(100 * abs(forward - back) / max(forward, back), 2)
            yield _Assumed(
                f"The torques are {share} % out of balance, so the smaller side is raised to match."
            )

    def notches(self) -> Iterator[_Assumed]:
        shaft, estimates = self.model, table("notches")["estimates"]
        rounded = {nearest(shaft.profile.edges, part.x) for part in shaft.shoulders if part.r}
        if shaft.fillet is None and (sharp := set(shaft.profile.steps()) - rounded):
            steps = "one step" if len(sharp) == 1 else f"{len(sharp)} steps"
            yield _Assumed(
                f"No fillet is given for {steps}, so a sharp one, r = {SHARP} d, is assumed.",
                self._weak("shoulder"),
            )
        if seats := [seat for seat in shaft.keyseats if seat.r is None]:
            yield _Assumed(
                f"No radius is given for {self._named(seats)}, so r = 0.02 d is assumed."
            )
        if seats := [s for s in shaft.keyseats if s.kind == "sled-runner" and _fitted(s, "s")]:
            yield _Assumed(
                f"For {self._named(seats)}, a sled-runner, Kts is borrowed from the "
                "end-mill keyseat.",
                self._weak("keyseat"),
            )
        rings = [ring for ring in shaft.ring_grooves if ring.q is None and ring.Kf is None]
        if bare := [ring for ring in rings if ring.r is None]:
            yield _Assumed(
                f"No radius is given for {self._named(bare)}, so the steel is taken as fully "
                "sensitive.",
                self._weak("ring groove"),
            )
        if rings := [ring for ring in rings if ring.r is not None and _fitted(ring)]:
            yield _Assumed(
                f"For {self._named(rings)}, Kt and Kts are first estimates that do not follow the "
                f"radius, so q is taken at r = {estimates['ring_groove_r']} mm.",
                self._weak("ring groove"),
            )
        edges = (s for s in self.checks.strength.findings if s.kind == "hub edge")
        if any(s.check.Kf == estimates["hub_edge"] for s in edges):
            yield _Assumed(
                f"The edge of a pressed or clamped hub has Kf = {estimates['hub_edge']:g} in "
                "bending, a first estimate that hub_Kf replaces. A shoulder or a keyseat at the "
                "same place may make it worse.",
                self._weak("hub edge", 1.5),
            )

    def parts(self) -> Iterator[_Assumed]:
        shaft, typed, mounting = self.model, self.typed, self.checks.strength.mounting
        if usual := _without(typed.bearings, "slope_limit"):
            words = "A bearing's slope limit is the low end of the range for its kind."
            if plain := _without(typed.bearings, "slope_limit", "kind", "model"):
                words += f" No kind is given for {self._named(plain)}, "
                words += "so a deep-groove ball bearing is assumed."
            yield _Assumed(words, self._limp(usual, 1) or self._limp(plain, 2))
        for bearing in mounting.bearings:
            light, medium = corners(bearing.seat.d)
            r = max((r - gap for _, r, gap in fillets_at(bearing, mounting)), default=0.0)
            if bearing.part.corner is None and light < r - bearing.seat.slack <= medium:
                yield _Assumed(
                    f"The {mounting.named(bearing)} is taken to clear a fillet of "
                    f"{length_text(r, shaft.system)}, which one of the light series does not.",
                    True,
                )
        close = self._weak(within=2) or self._limp([*shaft.bearings, *shaft.gears], 3)
        aimed = close and angles_matter(shaft)
        if gears := _without(typed.gears, "mesh_angle"):
            words = f"No mesh angle is given for {self._named(gears)}, so it is on the +y side."
            yield _Assumed(words, aimed)
        for drive, wheels in (("belt", typed.pulleys), ("chain", typed.sprockets)):
            if free := _without(wheels, f"{drive}_angle"):
                words = (
                    f"No {drive} angle is given for {self._named(free)}, so the {drive} pulls "
                    "along +y."
                )
                yield _Assumed(words, aimed)
        if gears := _without(typed.gears, "pressure_angle"):
            yield _Assumed(
                f"No pressure angle is given for {self._named(gears)}, so 20° is assumed."
            )
        if gears := _without(typed.gears, "module", "diametral_pitch", "deflection_limit"):
            yield _Assumed(
                f"No pitch is given for {self._named(gears)}, so the coarse teeth's deflection "
                "limit holds.",
                self._limp(gears, 10 / 3, "deflection"),
            )
        if crowned := [gear for gear in shaft.gears if gear.crowned and gear.slope_limit is None]:
            yield _Assumed(f"Crowned teeth have no slope limit: {self._named(crowned)}.")
        if shaft.speed and (
            bare := _without([*typed.gears, *typed.pulleys, *typed.sprockets], "mass", "weight")
        ):
            yield _Assumed(
                f"No mass is given for {self._named(bare)}, so the true critical speed is lower."
            )

    def joints(self) -> Iterator[_Assumed]:
        joints, hubs = self.checks.joints.findings, self.checks.joints.mounting.hubs
        for kind, left_out in (
            ("integral", "its teeth or its own fillets"),
            ("splined", "the spline's teeth or its notch"),
            ("clamped", "its grip"),
        ):
            if parts := [hub.part for hub in hubs if hub.given("joint") == kind]:
                words = f"The joint of {self._named(parts)} is declared {kind}"
                yield _Assumed(f"{words}, so nothing checks {left_out}.", kind != "integral")
        pressed = [j for j in joints if isinstance(j.check, PressFit)]
        defaults = (
            (
                [j for j in joints if j.kind == "key"],
                "key_material",
                "the key is of the shaft's steel",
            ),
            (
                [j for j in joints if j.kind == "pin"],
                "pin_material",
                "the pin is of the shaft's steel",
            ),
            (pressed, "hub_material", "the hub is of the shaft's steel"),
            ([j for j in pressed if j.torque.magnitude], "friction", f"it is taken as {FRICTION}"),
        )
        for found, key, default in defaults:
            if found := [joint for joint in found if key not in given(joint.part)]:
                parts = [record(joint.part) for joint in found]
                close = any(joint.n < 1.5 * self.model.design_factor for joint in found)
                yield _Assumed(f"No {key} is given for {self._named(parts)}, so {default}.", close)
        for joint in joints:
            yield from (_Assumed(note, not joint.passed) for note in joint.notes)
