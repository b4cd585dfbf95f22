"""Walls as meshes of plane-stress elements."""
