"""A whole shaft, which flows one way: typed → model → statics → vibration → results → review.

`design` holds the `Shaft` that starts each of those, and its file.
"""
