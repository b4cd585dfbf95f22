"""Plans drawn in CAD."""
