"""The lessons' equations for what sits on a shaft, on plain numbers in SI base units."""
