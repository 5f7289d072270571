"""Sizing by iteration."""
