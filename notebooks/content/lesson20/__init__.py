"""Real rotors."""
