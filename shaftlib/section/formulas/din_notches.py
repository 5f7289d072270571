"""DIN 743's notch factors: α from the shape, and β, which acts in fatigue."""

import math
from typing import Any, NamedTuple

from shaftlib.base.tables import table
from shaftlib.materials.steels import Steel

from .notches import KeyseatShape, RingShape, Shape, StepShape


def rules() -> dict[str, Any]:
    return table("codes")["din743"]


class Effect(NamedTuple):
    """What a notch does under one kind of load. What does not apply to it is None."""

    beta: float = 1.0
    alpha: float | None = None
    gradient: float | None = None  # 1/m
    support: float | None = None
    specimen: float | None = None  # β on the specimen that was tested
    own: float | None = None  # the notch's own Kf, if it has factors of its own

    @property
    def used(self) -> float:
        """A chart reading may make a notch worse than DIN has it, but never better."""
        return max(self.beta, self.own or 1.0)


def size_step(d: float) -> float:
    """Return how far a diameter lies from 7.5 mm towards 150 mm, from 0 to 1, on a log scale."""
    small, large = rules()["sizes"]
    return math.log10(min(max(d * 1e3, small), large) / small) / math.log10(large / small)


def grain(Sy: float) -> float:
    """Return the length ρ by which the steel blunts a corner."""
    return 10 ** -(0.514 + 0.00152 * Sy / 1e6) / 1e3


def is_drawn(notch: Shape) -> bool:
    """Return whether a notch is a shoulder or a groove whose sizes are known."""
    return isinstance(notch, StepShape) and any(notch.D) and any(notch.r)


def depth(notch: Shape, d: float) -> float:
    return (notch.outside(d) - d) / 2


def _round(notch: Shape, load: str, d: float, Sy: float) -> Effect:
    A, B, C, z, G = rules()["round"][notch.title][load]
    D, r, t = notch.outside(d), notch.radius(d), depth(notch, d)
    alpha = (
        1 + (A * r / t + 2 * B * r / d * (1 + 2 * r / d) ** 2 + C * (r / t) ** z * d / D) ** -0.5
    )
    phi = 1 / (4 * math.sqrt(t / r) + 2) if load != "torsion" and d / D > 0.67 else 0.0
    gradient = G * (1 + phi) / r
    support = min(1 + math.sqrt(gradient / 1e3) * 10 ** -(0.33 + Sy / 712e6), alpha)
    return Effect(alpha / support, alpha, gradient, support)


def _hub(notch: Shape, load: str, Sut: float) -> float:
    hubs = rules()["hubs"]
    a, b, c, e = hubs[notch.title]
    beta = a * (max(Sut / 1e6, hubs["Sut"][0]) / 1000) ** b
    return c * beta + e if load == "torsion" else beta


def is_narrow(notch: RingShape, d: float) -> bool:
    return 0 < notch.width < rules()["ring"]["narrow"] * depth(notch, d)


def _ring(notch: RingShape, load: str, d: float, Sy: float) -> float:
    (k, a, b, s, most), t = rules()["ring"][load], depth(notch, d)
    beta = k * (a + b * math.sqrt(t / (notch.radius(d) + s * grain(Sy))))
    return min(beta * (1.08 * (notch.width / t) ** -0.2 if is_narrow(notch, d) else 1), most)


def specimen_size(notch: Shape) -> float:
    return rules()["ring" if isinstance(notch, RingShape) else "hubs"]["d"] / 1e3


def _at_size(beta: float, notch: Shape, d: float, keys: int = 1) -> Effect:
    tested, here = (1 - 0.2 * math.log10(beta) * size_step(x) for x in (specimen_size(notch), d))
    twice = rules()["hubs"]["two_keys"] if keys > 1 else 1
    return Effect(twice * beta * tested / here, specimen=beta)


def effect(notch: Shape, load: str, d: float, steel: Steel) -> Effect:
    """Return a notch's factors under "axial" load, "bending" or "torsion"."""
    found = Effect()
    if is_drawn(notch):
        found = _round(notch, load, d, steel.Sy)
    elif isinstance(notch, RingShape):
        found = _at_size(_ring(notch, load, d, steel.Sy), notch, d)
    elif notch.title in rules()["hubs"]:
        keys = notch.keys if isinstance(notch, KeyseatShape) else 1
        found = _at_size(_hub(notch, load, steel.Sut), notch, d, keys)
    Kt, q, Kf = getattr(notch, load)
    if load == "axial" and not (Kt or Kf or found.alpha):  # the factors of bending stand in
        Kt, q, Kf = notch.bending
    if q is not None and (static := Kt or found.alpha):
        Kf = 1 + q * (static - 1)
    return found._replace(own=Kf or (Kt and Kt / (found.support or 1)))
