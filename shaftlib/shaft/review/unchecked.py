"""What could change a verdict and was not checked. Each sentence says how to have it checked."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from shaftlib.base import units
from shaftlib.base.errors import Refusal
from shaftlib.base.notation import as_text, beside, figure
from shaftlib.base.units import TORQUE
from shaftlib.materials.steels import size_cautions, tabulated_sizes
from shaftlib.parts.formulas.key_sizes import standard_length
from shaftlib.parts.press import PressFit
from shaftlib.section.formulas.check import Checked, checked
from shaftlib.section.formulas.notches import Readings
from shaftlib.shaft.model import records
from shaftlib.shaft.results.places import length_text, place
from shaftlib.shaft.typed.entry import Typed, given, record

from .checklist import Checks
from .joints import grip_of, key_of
from .mounting import Mount
from .service import service_gaps
from .survey import bore_notches
from .vibrating import speed_gaps
from .wear import Wear
from .what_if import with_other_angles, with_weights

OWN_STEEL = "Give your own bar's Sut and Sy."
USUAL_FRICTION = 0.2  # the top of the range that design practice uses
THIN_WALL = 50  # d over the wall, by our own cautious rule
STUBBY = 1 / 3  # shear that adds this share to a span's deflection is always worth saying


def unchecked(shaft: Typed, checks: Checks) -> Iterator[str]:
    """Yield a sentence for each thing, the likeliest to matter first."""
    gaps = _Gaps(shaft, checks)
    for kind in (
        gaps.weights, gaps.directions, gaps.joints, gaps.fits, gaps.own_factors, gaps.bore_steps,
        gaps.teeth, gaps.thin_walls, gaps.steel, lambda: speed_gaps(checks),
        gaps.shear_stress, gaps.shear_deflection,
    ):  # fmt: skip
        yield from kind()
    yield from service_gaps(checks)


class _Gaps:
    def __init__(self, shaft: Typed, checks: Checks) -> None:
        self.shaft, self.checks, self.model = shaft, checks, checks.strength.model
        self.mounting, self.statics = (
            checks.strength.mounting,
            checks.strength.statics.running()[-1],
        )
        self.needed, self.weakest = self.model.design_factor, checks.strength.findings[0]

    def _size(self, metres: float) -> str:
        return length_text(metres, self.model.system, 6)

    def weights(self) -> Iterator[str]:
        if "gravity" not in given(self.shaft) and (effect := with_weights(self.shaft, self.checks)):
            yield (
                f"{effect} Write gravity = true, or gravity = false if the shaft is vertical or "
                "the weights are already among its loads."
            )

    def directions(self) -> Iterator[str]:
        return with_other_angles(self.shaft, self.checks)

    def joints(self) -> Iterator[str]:
        joints = {id(record(joint.part)): joint for joint in self.checks.joints.findings}
        for hub in self.mounting.hubs:
            if not hub.torque or hub.given("joint"):
                continue
            parts = (*hub.parts, *(cut.part for cut in hub.tied))
            own = [joints[id(part)] for part in parts if id(part) in joints]
            keyseats = hub.cuts(records.Keyseat)
            gripped = any(grip_of(joint) >= self.needed * hub.torque for joint in own)
            # A fit beside a keyseat has left the torque to a key.
            if gripped or any(joint.kind != "fit" or not keyseats for joint in own):
                continue
            T = as_text(units.quantity(hub.torque, TORQUE, self.model.system))
            if keyseats:
                yield (
                    f"The key of the {self.mounting.named(keyseats[0])}, which carries {T} for the "
                    f"{self.mounting.named(hub)}, has no key_length."
                    + self._key_needed(keyseats[0], hub)
                )
            else:
                fit = "" if hub.spread else "a pin or a fit, "
                yield (
                    f"The {self.mounting.named(hub)} has no joint to carry its {T}, and a keyseat "
                    f"there would weaken the shaft. Give it a key, {fit}or a joint that is "
                    '"integral", "splined" or "clamped".'
                )

    def _key_needed(self, key: Mount, hub: Mount) -> str:
        system = self.model.system
        try:
            usual = key_of(key.part, key.seat.d, [hub], hub.torque, self.model)
        except Refusal:  # no standard key at this diameter
            return ""
        least = standard_length(max(*usual.lengths(self.needed), usual.cut.w), system)
        return f" It needs at least {as_text(units.in_table(least, system), 6)}."

    def fits(self) -> Iterator[str]:
        """Yield each fit that holds its part only by a high friction, over a groove, or at rest."""
        hubs = {id(part): hub for hub in self.mounting.hubs for part in hub.parts}
        for joint in self.checks.joints.findings:
            if not (isinstance(joint.check, PressFit) and joint.passed):
                continue
            part, fit = record(joint.part), joint.check
            hub, grip, f = hubs[id(part)], grip_of(joint), part.friction or 0.0
            spare = grip / hub.torque / self.needed if hub.torque else math.inf
            if hub.cuts(records.Keyseat) or hub.given("joint") or not grip or spare < 1 - 1e-9:
                continue
            if f > 1.5 * USUAL_FRICTION and spare * USUAL_FRICTION < f:
                yield (
                    f"The {joint.label} rests on friction = {figure(f)}, and would not hold at "
                    f"the usual {USUAL_FRICTION} or less. That needs a test."
                )
            grooved = sum(max(hub.overlap(groove), 0.0) for groove in self.mounting.grooves)
            if grooved and grooved > hub.overlap(hub.seat) * (1 - 1 / spare):
                lost_length = length_text(grooved, self.model.system)
                yield (
                    f"The {joint.label} is counted as gripping over {lost_length} of groove, and "
                    "would not hold without that. Move the groove, or lengthen the hub."
                )
            # A spinning disk's bore grows by this much more than the shaft does.
            steel, D = self.model.material, max(part.hub_diameter, part.outside)
            lost = (3 + steel.poisson) * steel.density * (self.model.top_speed or 0) ** 2 / steel.E
            lost *= hub.seat.d * D**2 / 16 / units.si_unchecked(fit.interference_min)
            if lost > max(1 - 1 / spare, 0.02):
                yield (
                    f"The {joint.label} is checked at rest. At speed, its hub grows by about "
                    f"{figure(100 * lost, 2)} % of the least interference, and may let go. Use a "
                    "tighter fit, or a key."
                )

    def own_factors(self) -> Iterator[str]:
        """Yield each notch that passes only by factors far below the usual ones."""
        for spot, wear in self.checks.strength.spots:
            at, notch = spot.at, spot.at.duty.notch
            if notch.title == "notch" or not any(
                x is not None for x in (*notch.bending, *notch.torsion, *notch.axial)
            ):
                continue
            usual = replace(notch, bending=Readings(), torsion=Readings(), axial=Readings())
            ours: Checked | Wear = checked(at.duty._replace(notch=usual), at.d, at.bore)
            if wear:
                ours = Wear(wear.survey, wear.metal._replace(notch=usual), wear.loads)
            n, theirs = (min(one.n, one.n_yield) for one in (ours, wear or at))
            if n < min(0.75 * theirs, self.needed) and theirs >= self.needed and spot.part:
                yield (
                    f"The {place(spot.part, self.model.system)} passes only by the factors given "
                    f"for it. The usual ones give n = {beside(n, self.needed)}. Read the "
                    "chart again."
                )

    def thin_walls(self) -> Iterator[str]:
        profile = self.model.profile
        slender = [2 * d / (d - bore) for d, bore in zip(profile.d, profile.bore, strict=True)]
        if (ratio := max(slender)) > THIN_WALL and math.isfinite(self.weakest.n_least):
            yield (
                f"Buckling is left out, but the wall of segment {slender.index(ratio) + 1} is only "
                f"1/{ratio:.0f} of its diameter. Thicken it to 1/{THIN_WALL}."
            )

    def bore_steps(self) -> Iterator[str]:
        profile, covered = self.model.profile, bore_notches(self.model)
        for k in profile.bore_steps():
            x = profile.edges[k]
            if k not in covered and (
                self.statics.curve("moment").at(x) or self.statics.curve("torque").at(x)
            ):
                yield (
                    f"The step in the bore at x = {self._size(x)} is a notch that has no chart "
                    "here. Give a shoulder at that x your own Kt and Kts, on the stress at the "
                    "outside. Those of a sharp shoulder, 2.7 and 2.2, are a cautious start."
                )

    def teeth(self) -> Iterator[str]:
        for hub in self.mounting.hubs:
            gear, d = hub.part, hub.seat.d
            cut_in = isinstance(gear, records.Gear) and hub.given("joint") == "integral"
            if not cut_in:
                continue
            # With no pitch given, the teeth may be as deep as those of a small pinion or a worm.
            root = gear.root if gear.tooth else gear.root * (0.75 if gear.kind == "worm" else 0.85)
            if root < d - hub.seat.slack:
                size = (
                    f", {length_text(root, self.model.system)}"
                    if gear.tooth
                    else ", and the gear its module"
                )
                yield (
                    f"The teeth of the {place(gear, self.model.system)} "
                    f"{'are' if gear.tooth else 'may be'} cut into the shaft, "
                    f"which was checked at its full {self._size(d)}. Give that segment the root "
                    f"diameter{size}."
                )

    def steel(self) -> Iterator[str]:
        steel, d = self.model.material, max(self.model.profile.d)
        if (sizes := tabulated_sizes(steel)) and size_cautions(steel, d) and self.weakest.passed:
            share = self.needed / self.weakest.n_least
            # Our own screen, by which a bar of four times the size loses a third.
            if share > (sizes["far_beyond"] / 1e3 / d) ** 0.3:
                yield (
                    f"The verdict needs about {figure(100 * share, 2)} % of the tabulated strength "
                    f"of {steel.name}, which a bar of {self._size(d)} may not have. {OWN_STEEL}"
                )

    def shear_stress(self) -> Iterator[str]:
        """At the neutral axis the stress of the shear force reverses with each turn."""
        survey, shear = self.checks.strength.survey, self.statics.curve("shear")
        n, at = math.inf, 0.0
        for i, (d, bore, Se) in enumerate(survey.pieces.T):
            V = max(abs(shear.on(i, x)) for x in survey.x[i : i + 2])
            peak = 4 / 3 * (d**2 + d * bore + bore**2) / (d**2 + bore**2)
            if V and survey.x[i + 1] - survey.x[i] > d / 1000:
                tau = peak * V / (math.pi / 4 * (d**2 - bore**2))
                n, at = min((n, at), (Se / (3**0.5 * tau), survey.x[i]))
        if n < min(self.needed, self.weakest.n_least):
            yield (
                f"The stress of transverse shear is left out, but alone would give n = "
                f"{beside(n, self.needed)} just right of x = {self._size(at)}. "
                "Thicken the shaft there."
            )

    def shear_deflection(self) -> Iterator[str]:
        if self.model.shear_deflection:
            return
        spans = pairwise(bearing.x for bearing in self.mounting.bearings)
        share, left, right = max((self._shear_share(*span), *span) for span in spans)
        # By what factor the shaft could be more flexible, and still meet each limit.
        limits = (c for c in self.checks.stiffness.findings if c.kind == "deflection")
        room = [c.n / self.model.stiffness_factor for c in limits]
        room += [s.use**-2 for kind, s in self.checks.speed.approaches.items() if kind == "bending"]
        if (any(1 <= factor < 1 + share for factor in room) and share > 0.02) or share > STUBBY:
            yield (
                f"Shear deflection is left out, but the span from {self._size(left)} to "
                f"{self._size(right)} is so short that it adds about {figure(100 * share, 2)} %, "
                "and lowers the critical speed. Write shear_deflection = true, or "
                "spread the bearings."
            )

    def _shear_share(self, left: float, right: float) -> float:
        """Return shear's deflection over bending's, by the energy of a load at mid-span."""
        profile, half, bending, shear = self.model.profile, (right - left) / 2, 0.0, 0.0

        def swept(x: float) -> float:
            """Return ∫ m² dx up to x, where m is the distance to the nearer bearing."""
            s = x - left
            return s**3 / 3 if s < half else (2 * half**3 - (2 * half - s) ** 3) / 3

        for k in profile.within(left, right):
            start, end = max(profile.edges[k], left), min(profile.edges[k + 1], right)
            bending += (swept(end) - swept(start)) / profile.second_moment(k)
            shear += (end - start) / profile.shear_area(k, self.model.material.poisson)
        return 2 * (1 + self.model.material.poisson) * shear / bending
