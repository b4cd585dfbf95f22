"""Elements, assembly, condensation to the floors, and modes. Names no standard."""
