"""One record for each kind of part. Its fields are the part's keys; None is one not given."""

from dataclasses import dataclass
from typing import ClassVar

from shaftlib.base.floats import GRAVITY
from shaftlib.materials.steels import Steel


@dataclass(frozen=True)
class Part:
    table: ClassVar[str]  # its heading in the design file
    name: str

    @property
    def noun(self) -> str:
        return self.table.replace("_", " ")


@dataclass(frozen=True)
class Segment(Part):
    table = "segment"
    length: float
    d: float
    bore: float


@dataclass(frozen=True)
class Distributed(Part):
    table = "distributed"
    start: float
    end: float
    y: float
    z: float
    torque: float


@dataclass(frozen=True)
class Placed(Part):
    x: float


@dataclass(frozen=True)
class Bearing(Placed):
    table = "bearing"
    kind: str
    slope_limit: float | None


@dataclass(frozen=True)
class Force(Placed):
    table = "force"
    y: float
    z: float


@dataclass(frozen=True)
class Couple(Placed):
    table = "couple"
    xy: float
    xz: float


@dataclass(frozen=True)
class Torque(Placed):
    table = "torque"
    value: float | None
    power: float | None


@dataclass(frozen=True)
class Body(Placed):
    mass: float | None
    weight: float | None

    @property
    def kilograms(self) -> float:
        return self.mass or (self.weight or 0.0) / GRAVITY


class Disk(Body):
    table = "disk"


@dataclass(frozen=True)
class Wheel(Body):
    torque: float | None
    power: float | None
    fit: str | None
    hub_diameter: float | None
    hub_length: float | None
    hub_material: str | Steel | None  # a name stands for a steel in the shaft's own system
    friction: float | None


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Pulley(Wheel):
    table = "pulley"
    diameter: float
    tension_ratio: float
    belt_angle: float


@dataclass(frozen=True)
class Cut(Placed):
    Kt: float | None
    Kts: float | None
    q: float | None
    qs: float | None
    Kf: float | None
    Kfs: float | None


@dataclass(frozen=True)
class Shoulder(Cut):
    table = "shoulder"
    r: float | None


@dataclass(frozen=True)
class Keyseat(Cut):
    table = "keyseat"
    kind: str
    r: float | None
    key_length: float | None
    key_width: float | None
    key_height: float | None
    key_material: str | Steel | None


@dataclass(frozen=True)
class Groove(Cut):
    table = "groove"
    d: float
    r: float | None


class RingGroove(Groove):
    table = "ring_groove"


@dataclass(frozen=True)
class Hole(Cut):
    table = "hole"
    a: float
