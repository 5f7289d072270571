"""Fatigue of a key in shear under a fluctuating torque, by Norton's method."""

import math
from dataclasses import dataclass, field

from .. import units
from ..conventions import convention_named
from ..errors import InputError, caution, quoted
from ..keywords import public
from ..materials import Material, strengths
from ..notation import Value
from ..section.endurance import Endurance, endurance_limit
from ..units import AREA, LENGTH, STRESS, TORQUE, Given, Quantity
from ..working import Result, Step, Working, remarks
from .key_sizes import read_section
from .keys import length_cautions


@dataclass(frozen=True)
class KeyFatigue(Result):
    """A key's Goodman safety factor `n`, and `n_yield` for shear under the largest torque.

    `alternating` and `mean` are von Mises stresses. Each alone would give the safety factor
    `n_alternating` or `n_mean`.
    """

    width: Quantity
    length: Quantity
    area: Quantity
    equivalent_diameter: Quantity
    endurance: Endurance
    Se: Quantity
    alternating: Quantity
    mean: Quantity
    n_alternating: float
    n_mean: float
    n: float
    n_yield: float
    cautions: tuple[str, ...]
    _given: dict[str, Value] = field(repr=False)

    def working(self) -> Working:
        known = self._given | {"w": self.width, "l": self.length, "A95": self.area, "Se": self.Se}
        known |= {"sigma_a_prime": self.alternating, "sigma_m_prime": self.mean}
        loaded = math.isfinite(self.n)
        goodman = "1 / (sigma_a_prime / Se + sigma_m_prime / Sut)" * loaded
        yielding = "Sy / (sigma_a_prime + sigma_m_prime)" * loaded

        def step(label: str, name: str, formula: str, source: str = "") -> Step:
            return Step(label, name, known[name], formula, known, source)

        items: list[Step | Working] = [
            step("Sheared area", "A95", "w * l", "all of it is fully stressed"),
            Step(
                "Equivalent diameter", "d_e", self.equivalent_diameter, "sqrt(A95 / 0.0766)", known
            ),
            self.endurance.working(),
            step("Alternating torque", "Ta", "(T_max - T_min) / 2"),
            step("Mean torque", "Tm", "abs(T_max + T_min) / 2"),
            step("Alternating stress", "sigma_a_prime", "2 * sqrt(3) * Ta / (d * w * l)", "√3 τ"),
            step("Mean stress", "sigma_m_prime", "2 * sqrt(3) * Tm / (d * w * l)", "√3 τ"),
            Step("Against fatigue", "n", self.n, goodman, known, "Goodman"),
            Step("Against yield in shear", "n_y", self.n_yield, yielding, known),
        ]
        note = "Crushing is compressive, so check it as a static load under the largest torque."
        own = [sentence for sentence in self.cautions if sentence not in self.endurance.cautions]
        title = f"Fatigue of a key in shear ({convention_named(self.endurance.convention).title})"
        return Working(title, [*items, *remarks([note], own)])


@public
def key_fatigue(
    torque_min: Given,
    torque_max: Given,
    d: Given,
    width: Given | None = None,
    *,
    length: Given,
    material: Material,
    reliability: float | str = 0.5,
    convention: str = "shigley11",
    finish: str = "machined",
) -> KeyFatigue:
    """Return a key's safety factor for infinite life. A torque that reverses changes sign.

    The method is Norton's; `convention` chooses the constants of the endurance limit.

    >>> steel = Material(Sut="60 kpsi", Sy="40 kpsi")
    >>> key = key_fatigue(0, "1500 lbf*in", d="1.5 in", length="5/8 in", material=steel,
    ...                   reliability=0.9, convention="norton")
    >>> print(f"{key.Se:.1f}, {key.n:.2f}")
    20.2 kpsi, 2.05
    """
    low = units.si(torque_min, TORQUE, "torque_min")
    high = units.si(torque_max, TORQUE, "torque_max")
    if low - high > 1e-12 * abs(high):
        raise InputError(
            f"torque_min = {quoted(torque_min)} is above torque_max = {quoted(torque_max)}. "
            "Are the two swapped?"
        )
    w = units.si(read_section(d, width, None, None)[0].value, LENGTH)
    diameter, L = units.si(d, LENGTH), units.si(length, LENGTH, "length", "positive")
    (Sut, Sy), system = strengths(material), units.system_of(d)

    # The round rotating bar that has as much highly stressed area as the key.
    d_e = units.quantity(math.sqrt(w * L / 0.0766), LENGTH, system)
    steel = Material(material.Sut, material.Sy)  # not by name: d_e is not the size of its bar
    endurance = endurance_limit(steel, d_e, finish, reliability, "combined", None, convention)
    Se = units.si(endurance.Se, STRESS)

    Ta, Tm = abs(high - low) / 2, abs(high + low) / 2
    alternating, mean = (math.sqrt(3) * 2 * T / (diameter * w * L) for T in (Ta, Tm))
    torques = {"T_min": low, "T_max": high, "Ta": Ta, "Tm": Tm}
    given: dict[str, Value] = {k: units.quantity(T, TORQUE, system) for k, T in torques.items()}
    given["d"] = units.quantity(diameter, LENGTH, system)
    given["Sut"], given["Sy"] = (units.quantity(S, STRESS, system) for S in (Sut, Sy))
    return KeyFatigue(
        width=units.quantity(w, LENGTH, system),
        length=units.quantity(L, LENGTH, system),
        area=units.quantity(w * L, AREA, system),
        equivalent_diameter=d_e,
        endurance=endurance,
        Se=endurance.Se,
        alternating=units.quantity(alternating, STRESS, system),
        mean=units.quantity(mean, STRESS, system),
        n_alternating=_inverse(alternating / Se),
        n_mean=_inverse(mean / Sut),
        n=_inverse(alternating / Se + mean / Sut),
        n_yield=_inverse((alternating + mean) / Sy),
        cautions=(*endurance.cautions, *map(caution, length_cautions(L, diameter))),
        _given=given,
    )


def _inverse(used: float) -> float:
    return 1 / used if used else math.inf
