"""What each part puts on the shaft."""

from dataclasses import dataclass

from shaftlib.base import units
from shaftlib.base.units import FORCE, LENGTH, MOMENT, TORQUE, Quantity
from shaftlib.base.working import Item, Result, Step, Working
from shaftlib.parts.formulas.wheels import belt_force, tooth_forces
from shaftlib.shaft.statics.loads import applied_loads
from shaftlib.shaft.typed.entry import Typed, lists_of, record
from shaftlib.shaft.typed.parts import Gear, Placed, Pulley

from .places import place


@dataclass(frozen=True)
class PointLoad(Result):
    """What one part puts on the shaft: a force (y, z), a couple (xy, xz) and a torque."""

    part: Placed
    kind: str  # "gear", "pulley", "force", "couple", "torque" or "disk"
    name: str
    x: Quantity
    y: Quantity
    z: Quantity
    xy: Quantity
    xz: Quantity
    torque: Quantity
    weight: Quantity  # already counted in y

    @property
    def resultant(self) -> Quantity:
        """The size of the force."""
        return (self.y**2 + self.z**2) ** 0.5

    def working(self) -> Working:
        part, system = self.part, units.system_of(self.y, self.z, self.torque, self.x)
        values: dict[str, Quantity | float] = {"T": self.torque, "W": self.weight}
        T, steps = units.si(self.torque, TORQUE), list[Item]()
        down = " - W" if self.weight.magnitude else ""

        def step(label: str, name: str, value: Quantity | float, formula: str = "") -> None:
            values[name] = (
                units.quantity(value, FORCE, system) if isinstance(value, float) else value
            )
            steps.append(Step(label, name, values[name], formula, values))

        if isinstance(part, Gear):
            values.update(dp=part.pitch_diameter, phi=part.pressure_angle, alpha=part.mesh_angle)
            Wt, Wr = tooth_forces(T, record(part).pitch_diameter, record(part).pressure_angle)
            step("Tangential force", "Wt", Wt, "2 * T / dp")
            step("Radial force", "Wr", Wr, "abs(Wt) * tan(phi)")
            step("Along y", "Fy", self.y, "-(Wt * sin(alpha)) - Wr * cos(alpha)" + down)
            step("Along z", "Fz", self.z, "Wt * cos(alpha) - Wr * sin(alpha)")
        elif isinstance(part, Pulley):
            values.update(dp=part.diameter, k=part.tension_ratio, alpha=part.belt_angle)
            pull = abs(belt_force(T, record(part).diameter, part.tension_ratio, 0))
            step("Pull of both strands", "F", pull, "2 * abs(T) / dp * ((k + 1) / (k - 1))")
            step("Along y", "Fy", self.y, "F * cos(alpha)" + down)
            step("Along z", "Fz", self.z, "F * sin(alpha)")
        elif self.kind == "couple":
            step("In the xy plane", "Cxy", self.xy)
            step("In the xz plane", "Cxz", self.xz)
        elif self.kind == "torque":
            step("About x", "T", self.torque)
        else:
            step("Along y", "Fy", self.y)
            step("Along z", "Fz", self.z)
        return Working(f"Load from the {place(record(part), units.system_of(self.x))}", steps)


def point_loads(shaft: Typed) -> tuple[PointLoad, ...]:
    """Return every load that acts at a point, in order of x."""
    model = record(shaft)
    system, typed = model.system, {id(record(p)): p for parts in lists_of(shaft) for p in parts}
    return tuple(
        PointLoad(
            part=typed[id(load.part)],
            kind=load.part.table,
            name=load.part.name,
            x=units.quantity(load.part.x, LENGTH, system),
            y=units.quantity(load.force.real, FORCE, system),
            z=units.quantity(load.force.imag, FORCE, system),
            xy=units.quantity(load.couple.real, MOMENT, system),
            xz=units.quantity(load.couple.imag, MOMENT, system),
            torque=units.quantity(load.torque, TORQUE, system),
            weight=units.quantity(load.weight, FORCE, system),
        )
        for load in sorted(applied_loads(model), key=lambda load: load.part.x)
    )
