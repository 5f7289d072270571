"""What lesson 18 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "steps": Prediction(
        "A full taper saves 40 % of a uniform shaft's mass. How much do four equal steps on each "
        "side of the load save?",
        ["About 10 %.", "About 20 %.", "About 30 %.", "Nearly all 40 %."],
        "c",
        "Four steps leave 71 % of the mass, and eight leave 66 %. The first step saves the most, "
        "and each one after it costs a notch and an operation on the lathe. A torque needs the "
        "same metal everywhere, so it raises the whole curve and leaves less to save.",
    ),
    "governs": Prediction(
        "On the lightest countershaft that passes, what sets most of the diameters?",
        [
            "Fatigue at the shoulders and the keyseat.",
            "The slopes at the gears.",
            "The bearings' lives, and the shoulders that follow from their bores.",
        ],
        "c",
        "The bearings need bores of 30 and 40 mm to last. Each needs a shoulder, and gear 3 needs "
        "one above that, so the steps climb from the ends whatever the stress is. A stronger "
        "steel would therefore save nothing. To make this shaft lighter, look at its bearings.",
    ),
}
