"""Pushover: yielding on top of the elastic structure, and the performance point of a capacity curve."""
