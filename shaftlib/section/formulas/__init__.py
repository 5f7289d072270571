"""The lessons' equations for one cross-section, on plain numbers in SI base units."""
