"""Smaller models of a building, each with its error against the full one."""
