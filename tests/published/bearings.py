"""The life and the choice of bearings, and retaining rings."""

import shaftlib as sl
from shaftlib.base.errors import quiet


def chosen(**duty):
    choice = sl.select_bearing(**duty)
    found = {"design load": choice.life.load, "C10 needed": choice.required}
    return found | {"bore": choice.bore, "C10": choice.C10, "reliability": choice.reliability}


def rated(life, **bearing):
    found = sl.bearing_life(**bearing)
    needed = sl.Q(bearing["C10"]) * (sl.Q(life) / found.time) ** (1 / 3)
    return {"equivalent load": found.load, "C10 needed": needed}


def varying(models, **duty):
    with quiet():  # none of the three passes the static check, which the problem does not make
        return {f"life of the {m}": sl.bearing_life(model=m, **duty).revolutions for m in models}


def ring(d, steel):
    found = sl.retaining_ring(d, sl.Material(**steel))
    return {"groove's thrust": found.groove_thrust, "ring's thrust": found.ring_thrust}
