"""Seismic load codes."""
