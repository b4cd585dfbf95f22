"""A pushover, the assessment of a building, and that of a curve from another program."""
