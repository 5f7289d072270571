"""Critical speeds."""
