"""What lesson 14 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "ring": Prediction(
        "The gear's keyseat has the largest moment on the shaft. Once both grooves are cut, which "
        "section is the weakest in fatigue?",
        ["Still the keyseat.", "The bearing's groove.", "The gear's groove."],
        "c",
        "The gear's groove carries under half of the keyseat's moment, but with $K_t = 5$ it "
        "governs. Where that is too much, use a spacer instead. The bearing's groove lies on the "
        "overhang, where nothing bends the shaft.",
    ),
    "layout": Prediction(
        "The span is 11 in, and the gear is 2 in from the right bearing. Which saves more "
        "diameter?",
        [
            "Doubling the steel's strength.",
            "Shrinking the span to 8 in, with the gear at the same $a/L$.",
            "They save about the same.",
        ],
        "b",
        "Doubling $S_{ut}$ pulls the fatigue curve well down and saves nothing, because the gear's "
        "slope governs. A shorter span lowers all three curves. They start close together because "
        "this shaft is near the threshold of seven diameters: on a much longer span stiffness "
        "governs wherever the gear is, and on a much shorter one fatigue does.",
    ),
}
