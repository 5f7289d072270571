"""The other fatigue criteria."""
