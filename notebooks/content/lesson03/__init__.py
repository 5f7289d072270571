"""The endurance limit and finite life."""
