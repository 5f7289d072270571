"""A student at work in a kernel: what is remembered, and what keeps an experiment harmless."""
