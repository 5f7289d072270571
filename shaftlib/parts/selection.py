"""Choosing a press fit: tight enough not to slip, and not so tight that it yields."""

from dataclasses import dataclass, field

from shaftlib.base import units
from shaftlib.base.errors import cautioned
from shaftlib.base.keywords import public
from shaftlib.base.notation import Value, as_text, figure
from shaftlib.base.tables import table
from shaftlib.base.units import TORQUE, Given, Quantity
from shaftlib.base.working import Note, Result, Table, Working
from shaftlib.materials.material import Material
from shaftlib.materials.steels import size_cautions

from .fits import read_symbol
from .formulas.fits import limits
from .press import PressFit, as_press_fit, read_joint


@dataclass(frozen=True)
class FitChoice(Result):
    """The symbols of the preferred `fits` that serve, loosest first, and each one tried."""

    fits: tuple[str, ...]
    _joints: dict[str, PressFit] = field(repr=False)
    _verdicts: dict[str, str] = field(repr=False)
    _needed: Quantity = field(repr=False)
    _n_yield: float = field(repr=False)

    @property
    def candidates(self) -> dict[str, PressFit]:
        """The press fit that each preferred fit with any interference would make, by symbol."""
        return dict(self._joints)

    def working(self) -> Working:
        rows: list[list[str | Value]] = []
        for symbol, j in self._joints.items():
            least = "can be loose" if j.fit and j.fit.kind == "transition" else j.interference_min
            rows.append([symbol, least, j.torque, j.interference, j.n, self._verdicts[symbol]])
        header = ["Fit", "Least interference", "Torque", "Greatest interference", "n, yield"]
        header += ["Verdict"]
        wanted = (
            f"The loosest parts must carry {as_text(self._needed)}, and the tightest must keep a "
            f"factor of {figure(self._n_yield)} against yield."
        )
        none = "No preferred fit does both: change the hub's size or steel, or add a key."
        answer = f"Use {' or '.join(self.fits)}." if self.fits else none
        return Working("Choice of a press fit", [Note(wanted), Table(header, rows), Note(answer)])


@public
def fits_for_torque(
    torque: Given,
    d: Given,
    hub_diameter: Given,
    length: Given,
    friction: float,
    shaft: Material,
    hub: Material,
    bore: Given | None = None,
    *,
    n_slip: float = 1,
    n_yield: float = 1,
) -> FitChoice:
    """Return the preferred fits that carry `n_slip` times a torque, with `n_yield` against yield.

    >>> shaft, hub = Material(Sut="470 MPa", Sy="390 MPa"), Material(Sut="800 MPa", Sy="600 MPa")
    >>> fits_for_torque("400 N*m", "35 mm", "60 mm", "50 mm", 0.15, shaft, hub).fits
    ('H7/s6', 'H7/u6')
    """
    T = abs(units.si(torque, TORQUE, "torque")) * units.number(n_slip, "n_slip", "positive")
    n_yield = units.number(n_yield, "n_yield", "positive")
    parts, system = read_joint(d, hub_diameter, length, friction, shaft, hub, bore)
    cautioned(size_cautions(parts.shaft, parts.d))
    joints, verdicts = {}, {}
    for symbol in table("fits")["preferred"]:
        if (fit := limits(parts.d, system, read_symbol(symbol))).kind == "clearance":
            continue
        least, greatest = fit.interferences()
        joint = parts._replace(delta_min=least, delta=greatest)
        faults = ["too loose"] * (joint.torque() < T) + ["too tight"] * (
            min(joint.factors()) < n_yield
        )
        joints[symbol] = as_press_fit(joint, fit, system)
        verdicts[symbol] = " and ".join(faults) or "serves"
    fits = tuple(symbol for symbol, verdict in verdicts.items() if verdict == "serves")
    return FitChoice(fits, joints, verdicts, units.quantity(T, TORQUE, system), n_yield)
