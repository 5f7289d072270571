"""One record for each kind of part. Its fields are the part's keys; None is one not given."""

import math
from typing import ClassVar, NamedTuple, NoReturn, Self

from shaftlib.base.floats import GRAVITY, INCH
from shaftlib.materials.steels import Steel
from shaftlib.parts.formulas.rings import Ring


class Level(NamedTuple):
    """A load as it is given: a "multiple" of the rated one, a "torque" or a "power"."""

    value: float
    of: str


class Part:
    """A frozen record. These are not dataclasses, which would add a tenth to our import time."""

    table: ClassVar[str]  # its heading in the design file
    name: str

    @property
    def noun(self) -> str:
        return self.table.replace("_", " ")

    def replace(self, **changes: object) -> Self:
        changed = object.__new__(type(self))
        vars(changed).update(vars(self), **changes)
        return changed

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{name} cannot be set: a record never changes.")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(frozenset(vars(self).items()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"


class Segment(Part):
    table = "segment"
    length: float
    d: float
    bore: float
    locked: bool


class Distributed(Part):
    table = "distributed"
    start: float
    end: float
    y: float
    z: float
    torque: float
    joint: str | None
    steady: bool


class LoadCase(Part):
    table = "load_case"
    load: Level
    share: float
    speed: float | None


class Placed(Part):
    x: float


class Bearing(Placed):
    table = "bearing"
    kind: str
    slope_limit: float | None
    width: float | None
    corner: float | None
    locating: bool | None
    model: str | None  # its row of the catalogue has filled in what was not given
    C10: float | None
    C0: float | None
    held_by: str | None
    stiffness: float | None


class Force(Placed):
    table = "force"
    y: float
    z: float
    axial: float
    steady: bool


class Couple(Placed):
    table = "couple"
    xy: float
    xz: float
    steady: bool


class Hub(Placed):
    joint: str | None
    fit: str | None
    hub_diameter: float | None
    hub_length: float | None
    hub_material: str | Steel | None  # a name stands for a steel in the shaft's own system
    hub_Kf: float | None
    friction: float | None
    held_by: str | None
    polar_inertia: float | None

    @property
    def outside(self) -> float:
        """The diameter at which it works, or 0 if that is not known."""
        return getattr(self, "pitch_diameter", 0.0) or getattr(self, "diameter", 0.0)


class Torque(Hub):
    table = "torque"
    value: float | None
    power: float | None


class Body(Hub):
    mass: float | None
    weight: float | None
    diametral_inertia: float | None

    @property
    def kilograms(self) -> float:
        return self.mass or (self.weight or 0.0) / GRAVITY

    @property
    def inertias(self) -> tuple[float, float]:
        """The diametral one and the polar one. With only the polar one, it is a thin disk."""
        polar = self.polar_inertia or 0.0
        return self.diametral_inertia or polar / 2, polar


class Disk(Body):
    table = "disk"


class Wheel(Body):
    torque: float | None
    power: float | None


class Gear(Wheel):
    table = "gear"
    pitch_diameter: float
    pressure_angle: float
    mesh_angle: float
    crowned: bool
    module: float | None
    diametral_pitch: float | None  # teeth per inch
    slope_limit: float | None
    deflection_limit: float | None
    kind: str
    helix_angle: float | None
    hand: str | None
    cone_angle: float | None
    apex: str | None
    lead_angle: float | None  # the worm's, on its wheel too
    mesh_friction: float | None

    @property
    def lead(self) -> float:
        """The worm's lead angle, however it was given. It is the helix angle of its wheel."""
        helix = self.helix_angle or 0.0
        return self.lead_angle or (math.pi / 2 - helix if self.kind == "worm" else helix)

    @property
    def tooth(self) -> float:
        """The module, however it was given, or 0 if it was not."""
        return self.module or (INCH / self.diametral_pitch if self.diametral_pitch else 0.0)

    @property
    def root(self) -> float:
        """The diameter below full-depth teeth, or the pitch diameter if their size is not known."""
        return self.pitch_diameter - 2.5 * self.tooth


class Pulley(Wheel):
    table = "pulley"
    diameter: float
    tension_ratio: float
    belt_angle: float


class Sprocket(Wheel):
    table = "sprocket"
    pitch_diameter: float
    chain_angle: float


class Cut(Placed):
    Kt: float | None
    Kts: float | None
    q: float | None
    qs: float | None
    Kf: float | None
    Kfs: float | None
    Kta: float | None
    Kfa: float | None


class Shoulder(Cut):
    table = "shoulder"
    r: float | None


class Keyseat(Cut):
    table = "keyseat"
    kind: str
    r: float | None
    key_length: float | None
    key_width: float | None
    key_height: float | None
    key_material: str | Steel | None


class Groove(Cut):
    table = "groove"
    d: float
    r: float | None


class RingGroove(Groove):
    table = "ring_groove"
    ring: str | None
    width: float | None
    capacity: float | None
    row: Ring | None = None  # of that standard. The shaft sets it, and the sizes from it


class Hole(Cut):
    table = "hole"
    a: float
    pin_material: str | Steel | None
