"""What lesson 10 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "place": Prediction(
        "Where along the shaft does the disk lower the first critical speed most?",
        ["Beside a bearing.", "A quarter of the way along.", "At midspan."],
        "c",
        "A mass slows a mode in proportion to the square of its movement in that mode, and midspan "
        "moves most in the first. So the cheapest cure for a low critical speed is to move heavy "
        "parts towards the bearings. Here 30 mm to the left is enough, and so is one more "
        "millimetre of diameter.",
    ),
    "second": Prediction(
        "With the disk at that worst place, double its mass. What happens to the *second* critical "
        "speed?",
        ["It falls by about 30 %.", "It falls a little.", "Nothing."],
        "c",
        "Midspan is a *node* of the second mode, a point that stays still. There the disk has no "
        r"effect on $\omega_2$, however heavy it is.",
    ),
}
