"""The design bench: a draft of a shaft, the file that it is saved to, and its widget."""
