"""The natural modes of a model, and the hand estimates of the first, in SI base units."""
