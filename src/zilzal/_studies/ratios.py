"""The checks that weigh a demand against a capacity. The others are rules of detailing, regularity and method.

Bars that Zilzal chooses always just suffice, so the checks of steel tell something only where the file gives it.
"""

OF_SIZES = {
    "drift", "drift.elastic", "stability", "stability.limit", "wall.boundary-ratio", "wall.shear-limit", "wall.axial",
    "wall.axial-seismic", "wall.drift-capacity", "section.axial", "lintel.shear-limit", "lintel.steel-maximum",
}  # fmt: skip
OF_STEEL = {
    "wall.flexure", "wall.shear", "wall.tension", "section.flexure", "lintel.flexure", "lintel.stirrups",
    "lintel.diagonals",
}  # fmt: skip
