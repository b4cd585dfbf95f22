"""Whole jobs, each returning one frozen result."""
