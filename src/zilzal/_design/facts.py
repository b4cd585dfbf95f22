"""What a standard is told about each panel before any steel is chosen."""

from collections.abc import Sequence

import numpy as np

from zilzal._codes.concrete.base import WallStandard
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.provisions import Scope
from zilzal._core.text import Amount, say
from zilzal._core.units import LENGTH, MM
from zilzal._design.flanged import Flanged
from zilzal._design.panels import Demands, Panel


def panel_scopes(
    standard: WallStandard, panels: Sequence[Panel], demands: Demands, sections: Sequence[Flanged]
) -> list[Scope]:
    def greatest(values: Floats) -> Floats:
        return np.asarray(values.max(axis=(0, 2)))

    shapes = [panel.wall.shape for panel in panels]
    area, modulus = np.array([(shape.area, 2 * shape.inertia[0] / shape.depth) for shape in shapes]).T[:, :, None]
    axial, moment = demands.axial[demands.seismic], demands.moment[demands.seismic]
    bases = [panel.base for panel in panels]
    top = np.zeros(len(panels))
    np.maximum.at(top, bases, demands.top_displacement)
    forces = {
        "Nu_max": greatest(demands.axial),
        "Nu_min": -greatest(-demands.axial),
        "Pu": greatest(axial),
        "Vu": greatest(demands.shear),
        "Mu_max": greatest(demands.moment),
        "Vu_base": greatest(demands.shear)[bases],
        "Mu_base": demands.moment[:, :, 0].max(axis=0)[bases],
        "sigma": greatest(axial / area + moment / modulus),
        "delta_u": top[bases],
    }
    as_leg = np.full(len(panels), -np.inf)
    for section in sections:
        stress = section.forces[section.seismic, 0].max() / sum(wall.shape.area for wall in section.outline)
        np.maximum.at(as_leg, list(section.legs), stress * area[list(section.legs), 0])
    forces["Pu_whole"] = np.where([panel.stands_alone for panel in panels], forces["Pu"], as_leg)
    rows = np.column_stack(list(forces.values())).tolist()
    return [
        _scope(standard, panel, dict(zip(forces, row, strict=True))) for panel, row in zip(panels, rows, strict=True)
    ]


def _scope(standard: WallStandard, panel: Panel, forces: dict[str, float]) -> Scope:
    wall, given = panel.wall, panel.wall.reinforcement
    if wall.end_width <= 2 * standard.scope("cover") + 10 * MM:
        cause = say(
            "Wall {name} is {width} thick, which leaves no room for bars.",
            name=wall.name,
            width=Amount(wall.end_width, LENGTH),
        )
        raise refuse(cause, say("Check its thickness and the units."), (*wall.path, "thickness"))
    scope = standard.scope.where(
        lw=wall.length,
        tw=wall.thickness,
        be=wall.end_width,
        hu=panel.height,
        hw=panel.whole_height,
        ns=panel.whole_storeys,
        z=panel.above_base,
        continuous=panel.continuous,
        fc=wall.material.fc,
        fy=wall.material.fy,
        fyt=wall.material.fyt,
        d_given=max((mesh.bar.diameter for mesh in (given.vertical, given.horizontal) if mesh), default=0.0),
        **forces,
    )
    share = 0.5 if scope("column_like") else min(scope("end_share"), 0.5)
    return scope.where(le=wall.end_columns.length or share * wall.length)
