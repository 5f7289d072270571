"""The model of a whole shaft."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from shaftlib.base.floats import System
from shaftlib.materials.steels import Steel

from . import records
from .profile import Profile, nearest, profile_of
from .spectrum import Spectrum

SHARP = 0.02  # r/d of a fillet that the design does not give


@dataclass(frozen=True)
class Model:
    """The fields of a `Shaft`, with each part as its record."""

    material: Steel
    segments: tuple[records.Segment, ...]
    bearings: tuple[records.Bearing, ...]
    gears: tuple[records.Gear, ...]
    pulleys: tuple[records.Pulley, ...]
    sprockets: tuple[records.Sprocket, ...]
    forces: tuple[records.Force, ...]
    couples: tuple[records.Couple, ...]
    distributed: tuple[records.Distributed, ...]
    torques: tuple[records.Torque, ...]
    disks: tuple[records.Disk, ...]
    shoulders: tuple[records.Shoulder, ...]
    keyseats: tuple[records.Keyseat, ...]
    grooves: tuple[records.Groove, ...]
    ring_grooves: tuple[records.RingGroove, ...]
    holes: tuple[records.Hole, ...]
    load_cases: tuple[records.LoadCase, ...]
    name: str
    convention: str
    criterion: str
    finish: str
    reliability: float
    design_factor: float
    stiffness_factor: float
    speed: float | None
    fillet: float | None
    gravity: bool
    rotation: str
    life: float | None
    service_factor: float
    peak_torque: records.Level | None
    fluctuating_torque: records.Level | None
    starts: tuple[float, bool] | None  # a number, and whether that is in each second
    temperature: float | None
    bearing_reliability: float | None
    din743: bool
    Rz: float | None
    overload_case: int
    shear_deflection: bool
    separation: float | None
    balance_grade: float | None  # mm/s
    damping: float | None
    system: System = field(compare=False)  # picks the tables, and the units of the results
    profile: Profile = field(compare=False)  # of the segments
    # A review sets these two: the multiple of the rated loads that acts, and all those that will.
    load: float = 1.0
    spectrum: Spectrum | None = field(default=None, compare=False)

    @property
    def wheels(self) -> tuple[records.Wheel, ...]:
        return (*self.gears, *self.pulleys, *self.sprockets)

    @property
    def bodies(self) -> tuple[records.Body, ...]:
        return (*self.disks, *self.wheels)

    @property
    def hubs(self) -> tuple[records.Hub, ...]:
        return (*self.wheels, *self.torques, *self.disks)

    @property
    def sprung(self) -> bool:
        """Whether any bearing gives under its load."""
        return any(bearing.stiffness for bearing in self.bearings)

    @property
    def top_speed(self) -> float | None:
        return self.spectrum.top_speed if self.spectrum else self.speed

    @property
    def running_speeds(self) -> tuple[float, ...]:
        return self.spectrum.speeds if self.spectrum else (self.speed,) if self.speed else ()

    @property
    def title(self) -> str:
        return " ".join(self.name.split()) or "Shaft"

    def mass(self) -> float:
        """Return the mass of the shaft alone, with no notch cut."""
        volume = sum(s.length * self.profile.area(k) for k, s in enumerate(self.segments))
        return volume * self.material.density

    def fillets(self) -> Iterator[tuple[int, float, records.Shoulder | None]]:
        """Yield each step's index among the edges, its radius, and its entry if it has one."""
        profile = self.profile
        given = {nearest(profile.edges, part.x): part for part in self.shoulders}
        for k in profile.steps():
            part, sharp = given.get(k), SHARP * min(profile.d[k - 1 : k + 1])
            yield k, (part.r if part else None) or self.fillet or sharp, part

    def under(self, load: float) -> Self:
        """Return the model under a multiple of its rated loads. Weights stay as they are."""
        return self if load == self.load else replace(self, load=load)

    def thickened(self, factor: float) -> Self:
        """Return the model with every segment's diameter and bore multiplied."""
        grown = tuple(s.replace(d=s.d * factor, bore=s.bore * factor) for s in self.segments)
        return replace(self, segments=grown, profile=profile_of(grown))
