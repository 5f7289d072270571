"""Parts as they were typed. Each is read once, into its record of the model."""
