"""Strength of reinforced-concrete sections by strain compatibility. Names no standard."""
