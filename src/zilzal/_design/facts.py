"""What a standard is told about each panel before any steel is chosen."""

from collections.abc import Sequence

import numpy as np

from zilzal._building.members import Wall
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, message
from zilzal._core.units import LENGTH, MM
from zilzal._design.flanged import FlangedSection
from zilzal._design.segments import Demands, WallSegment, by_panel


def segment_calculations(
    standard: Calculation,
    panels: Sequence[WallSegment],
    demands: Demands,
    sections: Sequence[FlangedSection],
    inch_pound: bool,
) -> list[Calculation]:
    def greatest(values: Floats) -> Floats:
        return np.asarray(values.max(axis=(0, 2)))

    shapes = [panel.wall.shape for panel in panels]
    area, modulus = np.array([(shape.area, 2 * shape.inertia[0] / shape.depth) for shape in shapes]).T[:, :, None]
    axial, moment = demands.axial[demands.seismic], demands.moment[demands.seismic]
    forces = {
        "Nu_max": greatest(demands.axial),
        "Nu_min": -greatest(-demands.axial),
        "Pu": greatest(axial),
        "Vu": greatest(demands.shear),
        "Vu_seismic": greatest(demands.shear[demands.design_earthquake]),
        "Mu_max": greatest(demands.moment),
        "sigma": greatest(axial / area + moment / modulus),
    }
    least, most = _mean_stresses(sections, len(panels))
    alone = [panel.stands_alone for panel in panels]
    forces["Pu_whole"] = np.where(alone, forces["Pu"], most * area[:, 0])
    forces["N_joint"] = np.where(alone, forces["Nu_min"], least * area[:, 0])
    with_others = {leg for section in sections if len(section.legs) > 1 for leg in section.legs}
    forces["joined"] = np.array([index in with_others and not alone[index] for index in range(len(panels))], float)
    return [
        _calculation(standard, panel, each, inch_pound) for panel, each in zip(panels, by_panel(forces), strict=True)
    ]


def _mean_stresses(sections: Sequence[FlangedSection], panels: int) -> tuple[Floats, Floats]:
    """For each leg, the minimum on its sections, and the maximum with earthquake."""
    least, most = np.full(panels, np.inf), np.full(panels, -np.inf)
    for section in sections:
        stress = section.forces[:, 0] / sum(wall.shape.area for wall in section.outline)
        np.minimum.at(least, list(section.legs), stress.min())
        np.maximum.at(most, list(section.legs), stress[section.seismic].max())
    return least, most


def _has_inch_bars(wall: Wall) -> bool:
    given = wall.reinforcement
    return any(mesh.is_in_inches for mesh in (given.vertical, given.horizontal, given.ties, given.web_ties) if mesh)


def _calculation(standard: Calculation, panel: WallSegment, forces: dict[str, float], inch_pound: bool) -> Calculation:
    wall, given = panel.wall, panel.wall.reinforcement
    if wall.end_width <= 2 * standard("cover") + 10 * MM:
        cause = message(
            "Wall {name} is {width} thick, which leaves no room for bars.",
            name=wall.name,
            width=Amount(wall.end_width, LENGTH),
        )
        raise refuse(cause, message("Check its thickness and the units."), (*wall.path, "thickness"))
    meshes = [mesh for mesh in (given.vertical, given.horizontal) if mesh]
    calculation = standard.where(
        lw=wall.length,
        tw=wall.thickness,
        be=wall.end_width,
        hu=panel.height,
        hw=panel.whole_height,
        ns=panel.whole_storeys,
        h_above=panel.whole_height - panel.above_base,
        h_clear=panel.clear_height,
        lw_whole=panel.drawn.length,
        continuous=panel.continuous,
        flanged=not panel.stands_alone,
        symmetric=1.0,
        fc=wall.material.fc,
        fy=wall.material.fy,
        fyt=wall.material.fyt,
        Ec=wall.material.E,
        inch_pound=inch_pound or _has_inch_bars(wall),
        d_given=max((mesh.bar.diameter for mesh in meshes), default=0.0),
        layers=min((mesh.layers for mesh in meshes), default=2),
        **forces,
    )
    share = 0.5 if calculation("column_like") else min(calculation("end_share"), 0.5)
    return calculation.where(le=wall.end_columns.length or share * wall.length)
