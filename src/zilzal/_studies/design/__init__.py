"""Hands the combined forces of each kind of member to its designer."""
