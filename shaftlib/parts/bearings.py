"""The life of a rolling bearing, and the choice of one from the catalogue."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shaftlib.base import units
from shaftlib.base.errors import InputError, cautioned, quoted
from shaftlib.base.floats import System, margin
from shaftlib.base.keywords import public
from shaftlib.base.names import choose
from shaftlib.base.notation import as_text, at_least, figure
from shaftlib.base.units import ANGLE, FORCE, LENGTH, SPEED, TIME, Given, Quantity
from shaftlib.base.working import Note, Result, Working, remarks
from shaftlib.section.endurance import read_reliability

from .catalogue import CatalogueBearing, as_listed, model_named, rated_kind, rating, series_named
from .formulas.bearings import BALL, OUTER_RING_TURNS, Running
from .working.bearings import Rated, bearing_cautions, life_steps, required_steps, static_steps


@dataclass(frozen=True)
class BearingLife(Result):
    """How long a bearing lasts. `load` is the equivalent one, with the application factor in."""

    load: Quantity
    revolutions: float
    time: Quantity | None  # if the speed is known
    static_factor: float | None  # C0/P0, if C0 is known
    cautions: tuple[str, ...]
    _at: Rated = field(repr=False, compare=False)

    def working(self) -> Working:
        at = self._at
        title = (
            f"Life of a {at.running.kind} bearing at {figure(100 * at.running.R, 8)} % reliability"
        )
        return Working(title, [*life_steps(at), *static_steps(at), *remarks((), self.cautions)])


def as_life(at: Rated) -> BearingLife:
    """Return a rated bearing as a result."""
    running, revolutions = at.running, at.running.revolutions(at.C10, at.C0)
    return BearingLife(
        load=units.quantity(running.load(at.C0), FORCE, at.system),
        revolutions=revolutions,
        time=units.quantity(math.tau * revolutions / at.speed, TIME, "SI") if at.speed else None,
        static_factor=margin(at.C0, running.static_load()) if at.C0 else None,
        cautions=tuple(bearing_cautions(at)),
        _at=at,
    )


@dataclass(frozen=True)
class BearingChoice(CatalogueBearing):
    """The smallest bearing of a series that lasts the life, and stands its load at rest."""

    required: Quantity  # the C10 that it needs
    reliability: float  # the share of such bearings that reach the life asked for
    life: BearingLife
    _revolutions: float = field(repr=False)

    def working(self) -> Working:
        at = self.life._at  # noqa: SLF001
        verdict = (
            f"It needs C10 = {as_text(self.required)}. The first to serve is the {self.model}, "
            f"with a bore of {as_text(self.bore)} and C10 = {as_text(self.C10)}."
        )
        steps = [*required_steps(at, self._revolutions), *static_steps(at)]
        items = [Note(verdict), *steps, *remarks((), self.life.cautions), super().working()]
        return Working(f"Choice of a {self.kind} bearing", items)


def _read_life(life: Given) -> tuple[float, bool]:
    """Return a life in seconds or in revolutions, and whether it is the second."""
    if units.has_kind(life, ANGLE):
        return units.si(life, ANGLE, "life", "positive") / math.tau, True
    kind = units.Kind("a life", "s", "h", "h", '"12000 h" or "5e8 rev"')
    return units.si(life, kind, "life", "positive"), False


def _read_running(
    radial: Any, axial: Any, speed: Any, shares: Any, kind: str, reliability: float | str,
    application_factor: float, rotating: str,
) -> tuple[Running, float, System]:  # fmt: skip
    """Return the loads, the mean speed or 0, and the system of the loads."""
    Fr, Fa = abs(units.si_each(radial, FORCE, "radial")), abs(units.si_each(axial, FORCE, "axial"))
    omega = 1.0 if speed is None else units.si_each(speed, SPEED, "speed", "non-negative")
    times = [1.0] if shares is None else shares
    if isinstance(times, list | tuple):
        times = [units.number(share, "shares") for share in times]
    times = units.number_array(times, "shares", "non-negative")
    units.check_shapes(radial=Fr, axial=Fa, speed=omega, shares=times)
    if shares is None and max(map(np.size, (Fr, Fa, omega))) > 1:
        raise InputError("Several loads need their shares of the time, such as shares=[0.3, 0.7].")
    Fr, Fa, omega, times = map(np.ravel, np.broadcast_arrays(Fr, Fa, omega, times))
    if not any(math.isclose(times.sum(), whole, rel_tol=0.01) for whole in (1, 100)):
        raise InputError(f"shares add up to {figure(times.sum())}, but must come to 1, or 100 %.")
    if not (turns := times * omega / times.sum()).any():
        raise InputError(f"speed = {quoted(speed)} must be greater than zero.")
    if kind != BALL and Fa.any():
        raise InputError(
            f"axial = {quoted(axial)} is given, but a {kind} bearing is rated here for radial load "
            f"alone. Give the thrust to a {BALL} bearing."
        )
    V = OUTER_RING_TURNS if choose(rotating, ("inner", "outer"), "rotating") == "outer" else 1.0
    af = units.number(application_factor, "application_factor", least=1)
    running = Running(
        kind, Fr, Fa, turns / turns.sum(), (Fr, Fa), read_reliability(reliability), V, af
    )
    typed = (x for given in (radial, axial) for x in (given if type(given) is list else [given]))
    return running, 0.0 if speed is None else float(turns.sum()), units.system_of(*typed)


@public
def bearing_life(
    *,
    radial: Any,
    C10: Given | None = None,
    C0: Given | None = None,
    model: str | None = None,
    axial: Any = 0,
    speed: Any = None,
    kind: str | None = None,
    reliability: float | str = 0.9,
    application_factor: float = 1,
    shares: Sequence[float | str] | None = None,
    rotating: str = "inner",
) -> BearingLife:
    """Return the life of a bearing, known by its ratings or by its `model` in the catalogue.

    It is a deep-groove ball bearing unless `kind` or `model` says otherwise. For a duty, give
    lists of loads and speeds, with their `shares` of the time. `rotating` is the ring that turns.

    >>> life = bearing_life(C10="19.5 kN", radial="1.95 kN", speed="1000 rpm")
    >>> print(f"{life.revolutions:.3g} {life.time:.0f}")
    1e+09 16667 h
    """
    row = None if model is None else model_named(model)
    named = rated_kind(kind) if kind is not None else row.kind if row else BALL
    if row and named != row.kind:
        raise InputError(f"kind = {quoted(kind)} is given, but the {row.model} is a {row.kind}.")
    if C10 is None and not row:
        raise InputError('C10 is needed, such as C10="19.5 kN"; or a model, such as model="6206".')
    dynamic, static = (
        getattr(row, name, 0.0) if given is None else units.si(given, FORCE, name, "positive")
        for name, given in (("C10", C10), ("C0", C0))
    )
    running, mean_speed, system = _read_running(
        radial, axial, speed, shares, named, reliability, application_factor, rotating
    )
    if running.thrusted and not static:
        raise InputError("C0 is needed too, since the weight of a thrust depends on Fa/C0.")
    life = as_life(Rated(running, dynamic, static, row.bore if row else 0.0, mean_speed, system))
    cautioned(life.cautions)
    return life


@public
def select_bearing(
    *,
    radial: Any,
    life: Given,
    axial: Any = 0,
    speed: Any = None,
    kind: str = BALL,
    series: str = "02",
    reliability: float | str = 0.9,
    application_factor: float = 1,
    shares: Sequence[float | str] | None = None,
    rotating: str = "inner",
    least_bore: Given | None = None,
) -> BearingChoice:
    """Return the smallest bearing of a series that lasts a life, in hours or in revolutions.

    `least_bore` is what the shaft needs. The other arguments are those of `bearing_life`.

    >>> chosen = select_bearing(radial="3 kN", speed="350 rpm", life="25000 h")
    >>> print(chosen.model, chosen.bore, f"{chosen.required:.1f}")
    6207 35 mm 24.2 kN
    """
    rows = series_named(kind, series)
    running, mean_speed, system = _read_running(
        radial, axial, speed, shares, rows[0].kind, reliability, application_factor, rotating
    )
    amount, turning = _read_life(life)
    if not (turning or mean_speed):
        raise InputError(f'life = {quoted(life)} needs the speed, such as speed="350 rpm".')
    revolutions = amount if turning else amount * mean_speed / math.tau
    least = 0.0 if least_bore is None else units.si(least_bore, LENGTH, "least_bore", "positive")
    fitting, last = [row for row in rows if row.bore >= least * (1 - 1e-3)], rows[-1]
    if not fitting:
        raise InputError(
            f"least_bore = {quoted(least_bore)} is beyond the series, which ends at "
            f"{figure(last.bore * 1e3)} mm."
        )
    row = next((row for row in fitting if row.serves(running, revolutions)), None)
    if row is None:
        needed = running.required(revolutions, last.C0)
        lacks = f"has C10 = {as_text(rating(last.C10, system))}, where "
        lacks += f"{at_least(rating(needed or 1.0, system), 3)} is needed"
        lacks = lacks if needed > last.C10 else "would be dented at rest"
        raise InputError(
            f"No bearing of this series serves: the largest, {last.model}, {lacks}. Try a heavier "
            "series or rollers, or give bearing_life the ratings from a maker's catalogue."
        )
    cautioned(filter(None, [row.doubt]))
    at = Rated(running, row.C10, row.C0, row.bore, mean_speed, system)
    choice = BearingChoice(
        **as_listed(row, system),
        required=rating(running.required(revolutions, row.C0), system),
        reliability=running.reliability(revolutions, row.C10, row.C0),
        life=as_life(at),
        _revolutions=revolutions,
    )
    cautioned(choice.life.cautions)
    return choice
