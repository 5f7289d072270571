"""`Shaft`, which puts the parts together, and the design file."""
