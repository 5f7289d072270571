"""What the solvers found, as quantities that show their working."""
