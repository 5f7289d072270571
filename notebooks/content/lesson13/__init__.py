"""Press fits."""
