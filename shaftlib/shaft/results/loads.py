"""What each part puts on the shaft."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.notation import Value
from shaftlib.base.units import ANGLE, FORCE, LENGTH, MOMENT, TORQUE, Quantity
from shaftlib.base.working import Result, Step, Working
from shaftlib.parts.formulas.wheels import belt_force, chain_force, worm_shares
from shaftlib.shaft.model import records
from shaftlib.shaft.model.model import Model
from shaftlib.shaft.statics.loads import HANDS, applied_loads, mesh_friction, tooth_forces
from shaftlib.shaft.typed.entry import Typed, lists_of, record
from shaftlib.shaft.typed.parts import Placed
from shaftlib.shaft.typed.wheels import Gear, Pulley, Sprocket

from .places import place

# A label, a symbol, its value and perhaps a formula and a source. A value with no label is given.
_Line = tuple[str, str, Value, *tuple[str, ...]]
_ROUND, _ALONG = (
    "cos(phi) * sin(lambda_) + f * cos(lambda_)",
    "cos(phi) * cos(lambda_) - f * sin(lambda_)",
)


@dataclass(frozen=True)
class PointLoad(Result):
    """What one part puts on the shaft: a force (y, z, axial), a couple (xy, xz) and a torque."""

    part: Placed
    kind: str  # "gear", "pulley", "sprocket", "force", "couple", "torque" or "disk"
    name: str
    x: Quantity
    y: Quantity
    z: Quantity
    xy: Quantity
    xz: Quantity
    torque: Quantity
    weight: Quantity  # already counted in y
    axial: Quantity  # along +x
    _model: Model = field(repr=False, compare=False)

    @property
    def resultant(self) -> Quantity:
        """The size of the force across the shaft."""
        return (self.y**2 + self.z**2) ** 0.5

    def working(self) -> Working:
        values: dict[str, Value] = {"T": self.torque, "W": self.weight}
        steps = []
        for label, name, value, *rest in self._lines():
            values[name], (formula, source, *_) = value, [*rest, "", ""]
            steps += [Step(label, name, value, formula, values, source)] * bool(label)
        return Working(f"Load from the {place(record(self.part), self._model.system)}", steps)

    def _force(self, newtons: float) -> Quantity:
        return units.quantity(newtons, FORCE, self._model.system)

    def _lines(self) -> Iterator[_Line]:
        part, T = self.part, units.si(self.torque, TORQUE)
        down = " - W" if self.weight.magnitude else ""
        if isinstance(part, Gear):
            yield from self._tooth_lines(part, record(part))
            yield "Along y", "Fy", self.y, "-(Wt * sin(alpha)) - Wr * cos(alpha)" + down
            yield "Along z", "Fz", self.z, "Wt * cos(alpha) - Wr * sin(alpha)"
            if self.axial.magnitude:
                yield (
                    "Couple in xy",
                    "Cxy",
                    self.xy,
                    "-(Fx * dp / 2 * cos(alpha))",
                    "Fx acts at the mesh",
                )
                yield "Couple in xz", "Cxz", self.xz, "-(Fx * dp / 2 * sin(alpha))"
        elif isinstance(part, Pulley | Sprocket):
            if isinstance(part, Pulley):
                yield from (("", "dp", part.diameter), ("", "alpha", part.belt_angle))
                yield "", "k", part.tension_ratio
                pull = self._force(abs(belt_force(T, record(part).diameter, part.tension_ratio, 0)))
                yield "Pull of both strands", "F", pull, "2 * abs(T) / dp * ((k + 1) / (k - 1))"
            else:
                yield from (("", "dp", part.pitch_diameter), ("", "alpha", part.chain_angle))
                pull = self._force(abs(chain_force(T, record(part).pitch_diameter, 0)))
                yield "Pull of the tight strand", "F", pull, "2 * abs(T) / dp"
            yield "Along y", "Fy", self.y, "F * cos(alpha)" + down
            yield "Along z", "Fz", self.z, "F * sin(alpha)"
        elif self.kind == "couple":
            yield from (("In the xy plane", "Cxy", self.xy), ("In the xz plane", "Cxz", self.xz))
        elif self.kind == "torque":
            yield "About x", "T", self.torque
        else:
            yield from (("Along y", "Fy", self.y), ("Along z", "Fz", self.z))
            if self.axial.magnitude:
                yield "Along x", "Fx", self.axial

    def _tooth_lines(self, part: Gear, gear: records.Gear) -> Iterator[_Line]:
        Wt, Wr, Fx = map(self._force, tooth_forces(gear, self._model))
        yield from (("", "dp", part.pitch_diameter), ("", "phi", part.pressure_angle))
        yield from (("", "alpha", part.mesh_angle), ("Tangential force", "Wt", Wt, "2 * T / dp"))
        radial, thrust, why = "abs(Wt) * tan(phi)", "", ""
        if gear.hand:
            yield "Hand", "h", float(HANDS[gear.hand]), "", "1 is right, and −1 left"
        if gear.kind == "helical":
            yield "", "psi", part.helix_angle
            radial, thrust = radial + " / cos(psi)", "-(h * Wt * tan(psi))"
        elif gear.kind == "bevel":
            yield "", "gamma", part.cone_angle
            thrust = "abs(Wt) * tan(phi) * sin(gamma)"
            thrust, why = thrust if gear.apex == "left" else f"-({thrust})", "away from the apex"
            radial += " * cos(gamma)"
        elif gear.kind != "spur":
            f, way = mesh_friction(gear, self._model), 1 if gear.kind == "worm" else -1
            source = "by the sliding speed, after Mott" if gear.mesh_friction is None else "given"
            yield "", "lambda_", units.quantity(gear.lead, ANGLE, "SI").to("deg")
            yield "Friction", "f", f, "", source + "; negative, as the wheel drives" * (f < 0)
            (own, other), share = (
                (_ROUND, _ALONG)[::way],
                worm_shares(gear.pressure_angle, gear.lead, f)[::way][0],
            )
            yield "Force normal to the flank", "Wn", Wt / share, f"Wt / ({own})"
            radial, thrust = "abs(Wn) * sin(phi)", f"-(h * Wn * ({other}))"
        yield "Radial force", "Wr", Wr, radial
        if thrust:
            yield "Thrust, along x", "Fx", Fx, thrust, why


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
            axial=units.quantity(load.axial, FORCE, system),
            _model=model,
        )
        for load in sorted(applied_loads(model), key=lambda load: load.part.x)
    )
