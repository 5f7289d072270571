"""The critical section."""
