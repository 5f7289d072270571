"""One shaft, several codes."""
