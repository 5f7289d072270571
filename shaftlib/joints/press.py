"""Press and shrink fits: a hub and a shaft as two of Lamé's thick cylinders, in plane stress."""

import math
from dataclasses import dataclass, field

from .. import units
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..materials import Material, check_material, size_cautions, strengths
from ..notation import Value
from ..units import EXPANSION, FORCE, LENGTH, MODULUS, STRESS, TORQUE, Given, Kind, Quantity
from ..working import Result, Step, Working, remarks
from .fits import Fit, fit, read_symbol

_RISE = Kind("a rise in temperature", "K", "K", "delta_degF", '"150 K"')


def wall_factor(outer: float, inner: float) -> float:
    """Return a thick cylinder's hoop stress at its loaded surface, for a unit of pressure."""
    return (outer**2 + inner**2) / (outer**2 - inner**2)


@dataclass(frozen=True)
class PressFit(Result):
    """A press fit's stresses at its largest interference, and its grip at the smallest.

    The hoop stresses are those where the parts touch. `shaft_stress` and `hub_stress` are the
    largest von Mises stresses, and `n` is the smaller factor against yield. `torque` and
    `axial_force` each cause slip when acting alone. `heating` is how much hotter than the shaft
    the hub must be to slide on.
    """

    fit: Fit | None
    interference: Quantity
    interference_min: Quantity
    pressure: Quantity
    pressure_min: Quantity
    shaft_hoop: Quantity
    hub_hoop: Quantity
    shaft_stress: Quantity
    hub_stress: Quantity
    n_shaft: float
    n_hub: float
    n: float
    torque: Quantity
    axial_force: Quantity
    heating: Quantity
    cautions: tuple[str, ...]
    _given: dict[str, Value] = field(repr=False)
    _hollow: bool = field(repr=False)

    def working(self) -> Working:
        known = self._given | {"delta": self.interference, "delta_min": self.interference_min}
        steps: list[Step] = []

        def step(label: str, name: str, value: Value, formula: str = "", source: str = "") -> None:
            steps.append(Step(label, name, value, formula, dict(known), source))
            known[name] = value

        loaded, symbol = self.pressure.magnitude > 0, self.fit.symbol if self.fit else ""
        origin = f"the largest of {symbol}" if symbol else "given"
        step("Diametral interference", "delta", self.interference, source=origin)
        step("Hub's wall", "C_o", known["C_o"], "(d_o**2 + d**2) / (d_o**2 - d**2)", "Lamé")
        if self._hollow:
            step("Shaft's wall", "C_i", known["C_i"], "(d**2 + d_i**2) / (d**2 - d_i**2)", "Lamé")
        else:
            step("Shaft's wall", "C_i", known["C_i"], source="solid")
        if (known["E_o"], known["nu_o"]) == (known["E_i"], known["nu_i"]):
            known["E"] = known["E_o"]
            step("Pressure", "p", self.pressure, "E * delta / (d * (C_o + C_i))", "same E and ν")
        else:
            pressure = "delta / (d * ((C_o + nu_o) / E_o + (C_i - nu_i) / E_i))"
            step("Pressure", "p", self.pressure, pressure, "o: hub; i: shaft")

        step("Hub, hoop stress", "sigma_t_o", self.hub_hoop, "C_o * p", "the radial stress is -p")
        von_mises = "sqrt(sigma_t_o**2 + sigma_t_o * p + p**2)"
        step("Hub, von Mises", "sigma_o_prime", self.hub_stress, von_mises, "at its bore")
        step("Hub, against yield", "n_o", self.n_hub, "S_y_o / sigma_o_prime" * loaded)
        step("Shaft, hoop stress", "sigma_t_i", self.shaft_hoop, "-(C_i * p)", "at its surface")
        von_mises, where = ("(C_i + 1) * p", "at its bore") if self._hollow else ("p", "throughout")
        step("Shaft, von Mises", "sigma_i_prime", self.shaft_stress, von_mises, where)
        step("Shaft, against yield", "n_i", self.n_shaft, "S_y_i / sigma_i_prime" * loaded)

        if symbol:
            loose = self.fit is not None and self.fit.kind == "transition"
            origin = f"{symbol} can be loose" if loose else f"the smallest of {symbol}"
            step("Least interference", "delta_min", self.interference_min, source=origin)
            step("Least pressure", "p_min", self.pressure_min, "p * delta_min / delta")
        grip = f"pi * f * {'p_min' if symbol else 'p'} * d * l"
        step("Axial capacity", "F", self.axial_force, grip, "friction")
        step("Torque capacity", "T", self.torque, "F * d / 2")
        rise = "(delta + c) / (alpha * d)"
        step("Heating of the hub", "T_rise", self.heating, rise, "c: clearance for assembly")
        return Working("Press fit", [*steps, *remarks(self._notes(), self.cautions)])

    def _notes(self) -> list[str]:
        notes = ["The pressure is taken as even; it peaks at the hub's ends, a notch in fatigue."]
        if self.fit and self.interference_min.magnitude == 0:
            notes.append("The loosest pair of parts has no interference, and so carries no torque.")
        if self.n < 1:
            notes.append(
                f"The {'hub' if self.n_hub < self.n_shaft else 'shaft'} yields, so the real "
                "pressure is below this elastic one."
            )
        return notes


def _read_interference(interference: Given | Fit, d: Given) -> tuple[float, float, Fit | None]:
    """Return the least and the greatest interference, and the fit that they come from."""
    size = units.si(d, LENGTH)
    if isinstance(interference, str) and interference.strip()[:1].isalpha():
        read_symbol(interference, "interference")  # so that an error names this argument
        interference = fit(d, interference)
    if not isinstance(interference, Fit):
        delta = units.si(interference, LENGTH, "interference", "non-negative")
        if delta > size / 20:
            raise InputError(
                f"interference = {quoted(interference)} is over 5 % of d = {quoted(d)}, but a "
                "press fit has about 0.1 %. Is the unit right?"
            )
        return delta, delta, None
    if not math.isclose(interference.d.m_as("m"), size):
        raise InputError(f"interference is a fit for {interference.d}, but d = {quoted(d)}.")
    if interference.kind == "clearance":
        raise InputError(
            f'interference = "{interference.symbol}" is a clearance fit, which grips nothing. '
            'A press fit is one such as "H7/s6".'
        )
    least, greatest = interference.interference_min, interference.interference_max
    return max(least.m_as("m"), 0.0), greatest.m_as("m"), interference


def _read_diameters(d: Given, hub_diameter: Given, bore: Given | None) -> tuple[float, ...]:
    """Return the diameters of the shaft's bore, of the joint and of the hub."""
    size = units.si(d, LENGTH, "d", "positive")
    outer = units.si(hub_diameter, LENGTH, "hub_diameter", "positive")
    inner = 0.0 if bore is None else units.si(bore, LENGTH, "bore", "non-negative")
    if outer <= size * (1 + 1e-9):
        raise InputError(
            f"hub_diameter = {quoted(hub_diameter)} is the hub's outside diameter, and must be "
            f"above d = {quoted(d)}."
        )
    if inner >= size * (1 - 1e-9):
        raise InputError(f"bore = {quoted(bore)} must be below the shaft's d = {quoted(d)}.")
    return inner, size, outer


@public
def press_fit(
    d: Given,
    hub_diameter: Given,
    interference: Given | Fit,
    length: Given,
    friction: float,
    shaft: Material,
    hub: Material,
    bore: Given | None = None,
    *,
    assembly_clearance: Given = 0,
) -> PressFit:
    """Return the pressure, stresses and grip of a hub pressed or shrunk onto a shaft.

    `interference` is on the diameter. It may also be a fit, or a fit's symbol or name: then the
    stresses come from the largest interference and the grip from the smallest.

    >>> shaft, hub = Material(Sut="470 MPa", Sy="390 MPa"), Material(Sut="800 MPa", Sy="600 MPa")
    >>> joint = press_fit("35 mm", "60 mm", "H7/s6", "50 mm", friction=0.15, shaft=shaft, hub=hub)
    >>> print(f"{joint.pressure:.0f}, {joint.n_hub:.1f}, {joint.torque:.0f}")
    115 MPa, 1.9, 507 N·m
    """
    di, size, do = _read_diameters(d, hub_diameter, bore)
    least, delta, limits = _read_interference(interference, d)
    L = units.si(length, LENGTH, "length", "positive")
    c = units.si(assembly_clearance, LENGTH, "assembly_clearance", "non-negative")
    f = units.number(friction, "friction", "non-negative")
    if f > 1.5:
        raise InputError(f"friction = {quoted(friction)} is too large: 0.1 to 0.2 is usual.")
    check_material(shaft, "shaft")
    check_material(hub, "hub")
    Ei, Eo = (units.si(part.E, MODULUS, "E") for part in (shaft, hub))
    Syi, Syo = (strengths(part)[1] for part in (shaft, hub))
    alpha = units.si(hub.expansion, EXPANSION, "expansion")

    # The hub's growth and the shaft's shrinkage together take up the interference.
    Co, Ci = wall_factor(do, size), wall_factor(size, di)
    compliance = size * ((Co + hub.poisson) / Eo + (Ci - shaft.poisson) / Ei)
    p, p_min = delta / compliance, least / compliance
    hub_stress = p * math.sqrt(Co**2 + Co + 1)
    # A hollow shaft is worst at its bore, where even a pinhole doubles the stress.
    shaft_stress = (Ci + 1) * p if di else p
    n_shaft, n_hub = (Syi / shaft_stress, Syo / hub_stress) if p else (math.inf, math.inf)
    F = math.pi * f * p_min * size * L

    system = units.system_of(d)

    def show(x: float, kind: Kind) -> Quantity:
        return units.quantity(x, kind, system)

    lengths = {"d_i": di, "d": size, "d_o": do, "l": L, "c": c}
    given: dict[str, Value] = {name: show(x, LENGTH) for name, x in lengths.items()}
    given |= {
        "C_i": Ci,
        "E_i": show(Ei, MODULUS),
        "nu_i": shaft.poisson,
        "S_y_i": show(Syi, STRESS),
    }
    given |= {"C_o": Co, "E_o": show(Eo, MODULUS), "nu_o": hub.poisson, "S_y_o": show(Syo, STRESS)}
    given |= {"f": f, "alpha": show(alpha, EXPANSION)}
    return PressFit(
        fit=limits,
        interference=show(delta, LENGTH),
        interference_min=show(least, LENGTH),
        pressure=show(p, STRESS),
        pressure_min=show(p_min, STRESS),
        shaft_hoop=show(0 - Ci * p, STRESS),
        hub_hoop=show(Co * p, STRESS),
        shaft_stress=show(shaft_stress, STRESS),
        hub_stress=show(hub_stress, STRESS),
        n_shaft=n_shaft,
        n_hub=n_hub,
        n=min(n_shaft, n_hub),
        torque=show(F * size / 2, TORQUE),
        axial_force=show(F, FORCE),
        heating=show((delta + c) / (alpha * size), _RISE),
        cautions=tuple(map(caution, size_cautions(shaft, size))),
        _given=given,
        _hollow=di > 0,
    )
