"""The loads on a model, its reactions, and every diagram along it, in SI base units."""
