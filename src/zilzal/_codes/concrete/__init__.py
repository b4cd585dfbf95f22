"""Concrete design standards."""
