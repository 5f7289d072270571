"""What lesson 20 asks the reader to guess."""

from shaftlib.workbook.exercises import Prediction

PREDICTIONS = {
    "mounts": Prediction(
        "A fan runs at 3000 rev/min, just below its critical speed of 3130. Each bearing is "
        "about four times as stiff as its shaft. Which change calms it more?",
        ["Perfectly rigid bearings.", "Bearings 25 times softer.", "Neither has any effect."],
        "b",
        "The shaft is already the softer spring, so rigid bearings raise the critical speed only "
        "to 3310 rev/min, and the whirl falls from $4.4e$ to $3.2e$. Soft ones lower it to 1650. "
        "The fan then runs far above it, with a whirl of $1.4e$, and less than a tenth of "
        "the force on its bearings. The price is a trip through the peak at every start and stop.",
    ),
}
