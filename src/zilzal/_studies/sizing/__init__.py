"""The search for the cheapest walls that pass."""
