"""The parts that turn a torque into a force: gears, pulleys and sprockets."""

import math
import re
from dataclasses import KW_ONLY
from typing import Any

from shaftlib.base import units
from shaftlib.base.errors import InputError, quoted
from shaftlib.base.names import choose
from shaftlib.base.units import ANGLE, LENGTH, POWER, TORQUE
from shaftlib.shaft.model import records

from .entry import keyed, record
from .keys import REQUIRED, flag, measure, positive, setting
from .parts import Body, Measure

_WORM = ("lead_angle", "hand", "helix_angle", "mesh_friction")
# Each kind of gear and its own keys. It needs the first two.
_KINDS = {
    "spur": (),
    "helical": ("helix_angle", "hand"),
    "bevel": ("cone_angle", "apex"),
    "worm": _WORM,
    "worm wheel": _WORM,
}
_LARGEST = {"pressure_angle": 45, "helix_angle": 60, "cone_angle": 90, "lead_angle": 50}  # degrees


def _gear_kind(value: Any, name: str) -> str:
    aliases = {"straight bevel": "bevel", "wheel": "worm wheel", "worm gear": "worm wheel"}
    return choose(
        value, _KINDS, name, aliases | {f"{k} gear": k for k in ("spur", "helical", "bevel")}
    )


def _hand(value: Any, name: str) -> str:
    aliases = {
        a: side
        for side in ("left", "right")
        for a in (f"{side[0]}h", f"{side} hand", f"{side} handed")
    }
    return choose(value, ("right", "left", "double"), name, aliases | {"herringbone": "double"})


def _diametral_pitch(value: Any, name: str) -> float:
    if isinstance(value, str) and len(value) < 50:
        value = re.sub(r"(?i)( ?teeth| 1)? ?(/|per) ?in(ch)?$", "", value)
    return positive(value, name)


@keyed
class Wheel(Body):
    """A gear, a pulley or a sprocket. Its torque, or power, is what it puts on the shaft."""

    _: KW_ONLY
    torque: Measure = measure(TORQUE)
    power: Measure = measure(POWER)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("torque", "power", needed=True)


@keyed
class Gear(Wheel):
    """A gear. The mesh lies at mesh_angle (0 by default), from +y towards +z.

    The pressure angle is 20° by default. The module or diametral pitch sets the deflection limit.

    Its `kind` is "spur" by default. A "helical" one has a helix_angle and a hand; its pressure
    angle and its module are the normal ones. A "bevel" has a cone_angle, and its apex to the
    "left" or the "right"; its pitch_diameter is the mean one. A "worm" and a "worm wheel" each
    have the worm's lead_angle, a hand, and perhaps a mesh_friction.
    """

    _record = records.Gear

    pitch_diameter: Measure = measure(LENGTH, "positive", REQUIRED)
    _: KW_ONLY
    pressure_angle: Measure = measure(ANGLE, "non-negative", "20 deg")
    mesh_angle: Measure = measure(ANGLE, default="0 deg")
    crowned: bool = setting(flag, False)
    module: Measure = measure(LENGTH, "positive")
    diametral_pitch: float | None = setting(_diametral_pitch)  # teeth per inch
    slope_limit: Measure = measure(ANGLE, "positive")
    deflection_limit: Measure = measure(LENGTH, "positive")
    kind: str = setting(_gear_kind, "spur")
    helix_angle: Measure = measure(ANGLE, "non-negative")
    hand: str | None = setting(_hand)
    cone_angle: Measure = measure(ANGLE, "positive")
    apex: str | None = setting(lambda value, name: choose(value, ("left", "right"), name))
    lead_angle: Measure = measure(ANGLE, "positive")
    mesh_friction: float | None = setting(lambda value, name: units.number(value, name, least=0))

    def __post_init__(self) -> None:
        super().__post_init__()
        self._one_of("module", "diametral_pitch")
        gear, given = record(self), self._entry.given
        own, worm = _KINDS[gear.kind], gear.kind.startswith("worm")
        for key in (key for keys in _KINDS.values() for key in keys if key in given):
            if key not in own:
                kinds = " or ".join(quoted(kind) for kind, keys in _KINDS.items() if key in keys)
                raise InputError(f"{key} is given, so kind = {kinds} is needed too.")
        for key in own[:2]:
            if key not in given and not (key == "lead_angle" and "helix_angle" in given):
                raise InputError(f'kind = "{gear.kind}" is given, so {key} is needed too.')
        for key, most in _LARGEST.items():
            steep = key in given and getattr(gear, key) > math.radians(most + 0.001)
            if steep and not (worm and key == "helix_angle"):
                raise InputError(f"{key} = {getattr(self, key)} must not be above {most} deg.")
        if worm:
            self._check_worm(gear)

    def _check_worm(self, gear: records.Gear) -> None:
        self._one_of("lead_angle", "helix_angle")
        if not 0 < gear.lead < math.radians(_LARGEST["lead_angle"] + 0.001):
            raise InputError(
                f"helix_angle = {self.helix_angle} is not that of a {gear.kind}. Give the worm's "
                "lead_angle, which is its wheel's helix angle."
            )
        if gear.hand == "double":
            raise InputError('hand = "double" is for a helical gear.')
        if (gear.mesh_friction or 0) > 0.5:
            raise InputError(f"mesh_friction = {gear.mesh_friction:g} must not be above 0.5.")


@keyed
class Pulley(Wheel):
    """A belt pulley. Both strands pull towards belt_angle (0 by default), from +y towards +z.

    The tension ratio is that of the tight strand to the slack one.
    """

    _record = records.Pulley

    diameter: Measure = measure(LENGTH, "positive", REQUIRED)
    _: KW_ONLY
    tension_ratio: float = setting(positive, REQUIRED)
    belt_angle: Measure = measure(ANGLE, default="0 deg")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.tension_ratio <= 1:
            raise InputError(
                f"tension_ratio = {quoted(self.tension_ratio)} is the tight side's tension over "
                "the slack side's, so it must be above 1."
            )


@keyed
class Sprocket(Wheel):
    """A chain's sprocket. The tight strand pulls towards chain_angle (0 by default)."""

    _record = records.Sprocket

    pitch_diameter: Measure = measure(LENGTH, "positive", REQUIRED)
    _: KW_ONLY
    chain_angle: Measure = measure(ANGLE, default="0 deg")
