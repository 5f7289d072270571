"""What lesson 12 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "double": Prediction(
        "A close running fit, H8/f7, goes from a basic size of 35 mm to 70 mm. What happens to its "
        "greatest clearance?",
        ["It stays the same.", "It grows by about a fifth.", "It doubles."],
        "b",
        "From 35 to 70 mm the greatest clearance goes only from 89 to 106 µm. So a large fit is, "
        "for its size, much more precise than a small one. Nor do the zones grow smoothly: they "
        "stand still across a band, and jump just past its end.",
    ),
    "name": Prediction(
        'H7/p6 is called "locational interference". Does every pair of parts interfere, whatever '
        "the basic size?",
        ["Yes, at every size.", "Not at the largest sizes.", "Not at the smallest sizes."],
        "c",
        "At 3 mm the deviation of p has shrunk below the hole's tolerance. The zones overlap, and "
        "H7/p6 has become a transition fit. The limits decide the kind, whatever the name says.",
    ),
}
