"""The building as the engineer drew it, frozen and in SI units."""
