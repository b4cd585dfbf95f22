"""The pushover of a building, and the assessment of a curve from elsewhere."""
