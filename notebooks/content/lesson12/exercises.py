"""The exercises of lesson 12."""

from typing import Any

import shaftlib as sl
from shaftlib.units import LENGTH, Quantity
from shaftlib.workbook.exercises import Mistake, Numeric, Problem, Recipe, Variant, as_tex, maths

_GRADES = "The grade after the H belongs to the hole, and the last one to the shaft."


def _fit(v: Variant, *symbols: str) -> Any:
    return sl.fit(v.quantity((12, 90, 1, "mm"), (0.5, 3.5, 0.125, "in")), v.pick(symbols))


def _tables(fit: Any) -> str:
    """Return the three table entries that a fit needs, as a sentence."""
    hole, shaft = fit.symbol.split("/")
    return (
        f"At this size IT{shaft[1:]} is ${as_tex(fit.shaft_tolerance)}$, IT{hole[1:]} is "
        f"${as_tex(fit.hole_tolerance)}$, and the fundamental deviation of {shaft[0]} is "
        f"${as_tex(fit.deviation)}$."
    )


def _to_the_last_digit(value: Quantity, *mistakes: Mistake) -> Numeric:
    # A limit is a sum of table entries, so there is no rounding to allow for.
    return Numeric(value, LENGTH, mistakes, absolute="0.4 µm", digits=6)


def _problem(question: str, fit: Any, answer: Numeric, *hints: str) -> Problem:
    given = {"D": fit.d, "hole": fit.hole_tolerance, "shaft": fit.shaft_tolerance}
    question = f"{question} {_tables(fit)} Give every digit."
    return Problem(question, answer, hints, [fit], given | {"deviation": fit.deviation})


def smallest_shaft(v: Variant) -> Problem:
    fit = _fit(v, "H7/g6", "H8/f7")
    answer = _to_the_last_digit(
        fit.shaft_min,
        Mistake("largest for smallest", fit.shaft_max, "That is the limit nearer the basic size."),
        Mistake(
            "tolerance on the wrong side",
            fit.shaft_max + fit.shaft_tolerance,
            "The zone runs from the fundamental deviation *away* from the basic size.",
        ),
        Mistake("grades swapped", fit.shaft_max - fit.hole_tolerance, _GRADES),
        Mistake(
            "deviation left out", fit.d - fit.shaft_tolerance, "Only an h shaft starts at $D$."
        ),
    )
    return _problem(
        f"A lever pivots on a pin of basic size {maths(D=fit.d)} with the fit {fit.symbol}. What "
        "is the smallest pin that is acceptable?",
        fit,
        answer,
        "For the letters c to h, the deviation fixes the largest shaft.",
    )


def greatest_clearance(v: Variant) -> Problem:
    fit = _fit(v, "H7/g6", "H8/f7")
    answer = _to_the_last_digit(
        fit.clearance_max,
        Mistake("tightest for loosest pair", fit.clearance_min, "Which pair of parts is loosest?"),
        Mistake(
            "hole's tolerance left out",
            fit.hole_min - fit.shaft_min,
            "The hole may be larger than the basic size.",
        ),
        Mistake(
            "largest paired with largest",
            fit.hole_max - fit.shaft_max,
            "Any hole may meet any shaft. Pair opposite extremes.",
        ),
        Mistake(
            "radial for diametral clearance",
            fit.clearance_max / 2,
            "The shaft can cross the whole gap, from one side of the hole to the other.",
        ),
    )
    return _problem(
        f"A shaft runs in a plain bush, with {maths(D=fit.d)} and the fit {fit.symbol}. With the "
        "loosest pair of new parts, how far can it move from one side of the bush to the other?",
        fit,
        answer,
        "That is the greatest clearance: the largest hole with the smallest shaft.",
    )


def least_interference(v: Variant) -> Problem:
    fit = _fit(v, "H7/s6", "H7/u6")
    answer = _to_the_last_digit(
        fit.interference_min,
        Mistake(
            "tightest for loosest pair",
            fit.interference_max,
            "That pair grips best. You can only count on the one that grips worst.",
        ),
        Mistake("hole's tolerance left out", fit.deviation, "The hole may be larger than $D$."),
        Mistake("grades swapped", fit.deviation - fit.shaft_tolerance, _GRADES),
        Mistake(
            "tolerance on the wrong side",
            fit.interference_min - fit.shaft_tolerance,
            "For the letters k to u, the deviation fixes the smallest shaft.",
        ),
    )
    return _problem(
        f"A gear is pressed onto a shaft with {maths(D=fit.d)} and the fit {fit.symbol}. What "
        "interference, on the diameter, can you count on in every assembly?",
        fit,
        answer,
        "Find the smallest shaft and the largest hole.",
    )


def shaft_out_of_limits(v: Variant) -> Problem:
    fit, over = _fit(v, "H7/p6", "H7/s6"), v.pick([True, False])
    step = v.quantity((0.003, 0.008, 0.001, "mm"), (0.0002, 0.0004, 0.0001, "in"))
    size = fit.shaft_max + step if over else fit.shaft_min - step
    grind, scrap = "Reject it, and grind it to size.", "Reject it: grinding cannot save it."
    answer = v.choice(
        grind if over else scrap,
        Mistake(
            "oversize and undersize confused",
            scrap if over else grind,
            "Grinding takes metal off. On which side of its zone is this shaft?",
        ),
        Mistake(
            "basic size taken as the limit",
            "Accept it: any shaft above the basic size gives an interference fit.",
            "The shaft has two limits of its own, and both lie above the basic size.",
        ),
        Mistake(
            "tolerance taken about a limit",
            "Accept it: it misses a limit by less than the shaft's tolerance.",
            "The tolerance is the distance between the limits, not a margin beyond them.",
        ),
    )
    v.require(step < fit.shaft_tolerance)
    return Problem(
        f"A gear seat of {maths(D=fit.d)}, drawn for the fit {fit.symbol}, measures "
        f"${as_tex(size, 6)}$. {_tables(fit)} What should the inspector do?",
        answer,
        ["Work out both limits of the shaft, and see where the measurement falls."],
        [fit.inspect(shaft=size), "Metal can be taken off a shaft, but not easily put back."],
        {"size": size, "low": fit.d + fit.deviation, "shaft": fit.shaft_tolerance},
    )


def choose_a_fit(v: Variant) -> Problem:
    fits = {
        "H11/c11": ("can rattle a long way, and never grips", "very loose fit chosen"),
        "H8/f7": ("always leaves a small gap for oil, and never grips", "running fit chosen"),
        "H7/k6": ("may be slightly loose or slightly tight", "transition fit chosen"),
        "H7/s6": ("always grips, and needs a press to move", "drive fit chosen"),
    }
    duty, right = v.pick(
        [
            ("The hinge of a farm gate must swing when muddy, and be cheap to make.", "H11/c11"),
            ("A pump's shaft must turn in an oiled bush, and stay well centred.", "H8/f7"),
            ("A keyed gear must be centred with next to no play, yet come off easily.", "H7/k6"),
            ("A gear must carry its torque with no key, and never has to come off.", "H7/s6"),
        ]
    )
    wrong = [
        Mistake(name, symbol, f"{symbol} {does}. Is that what this joint needs?")
        for symbol, (does, name) in fits.items()
        if symbol != right
    ]
    return Problem(
        f"{duty} Which fit suits it?",
        v.choice(right, *wrong),
        ["Ask first whether the parts must move, must grip, or must only be centred."],
        [f"{right}, the {sl.preferred_fits()[right]} fit, {fits[right][0]}."],
    )


EXERCISES = (
    Recipe("The smallest pin", smallest_shaft),
    Recipe("Play in a bush", greatest_clearance),
    Recipe("Interference to count on", least_interference, units="US"),
    Recipe("At the inspector's bench", shaft_out_of_limits),
    Recipe("Choose a fit", choose_a_fit),
)
