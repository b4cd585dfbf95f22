"""Design of rectangular walls. Steel that the file gives is checked; the rest is chosen, and checked alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zilzal._building.reinforcement import Bars, Mesh
from zilzal._codes.concrete import base
from zilzal._codes.concrete.base import WallStandard
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.provisions import Scope
from zilzal._core.text import Amount, say
from zilzal._core.trace import Check, Status
from zilzal._core.units import LENGTH, MM, STEEL
from zilzal._design import bars
from zilzal._design.flexure import Flexure
from zilzal._design.panels import Demands, Panel, distinct_pairs

_MOST_PASSES = 5
_THINNEST_HORIZONTAL = 8 * MM


@dataclass(frozen=True)
class WallDesign:
    panel: Panel
    scope: Scope  # every value of the design, by the standard's symbols
    ends: Bars | None  # None where no bars fit
    vertical: Mesh
    horizontal: Mesh
    ties: Mesh
    web_counted: bool
    combination: int  # the one that needs most steel, with its forces
    at_head: bool
    axial: float
    moment: float
    checks: tuple[Check, ...]


class _Web(NamedTuple):
    vertical: Mesh
    horizontal: Mesh
    scope: Scope


class _Ends(NamedTuple):
    bars: Bars | None
    scope: Scope


def design_walls(
    standard: WallStandard, panels: Sequence[Panel], demands: Demands, names: Sequence[str], count_web: bool | None
) -> list[WallDesign]:
    """`names` are the storeys'. With `count_web` None, only a mesh that the file gives adds to strength."""
    walls = _scopes(standard, panels, demands)
    pairs = distinct_pairs(demands)
    flexure = Flexure(standard.scope, walls, pairs)
    counted = np.array([bool(p.wall.reinforcement.vertical) if count_web is None else count_web for p in panels])
    compression = np.array([wall("Pu") for wall in walls])
    bases = np.array([panel.base for panel in panels])

    # Shear may follow the steel in the ends, and the vertical mesh may follow shear, so repeat until it settles.
    webs = [_web(panel, wall.where(Mpr=0.0)) for panel, wall in zip(panels, walls, strict=True)]
    for _ in range(_MOST_PASSES):
        web_steel = np.array([w.vertical.area_per_length * (w.scope("lw") - 2 * w.scope("le")) for w in webs])
        needed = flexure.steel_needed(web_steel * counted)
        governing = pairs.worst(needed)
        rows = zip(panels, webs, needed[governing], web_steel * counted, strict=True)
        ends = [_ends(panel, web.scope, steel, in_web) for panel, web, steel, in_web in rows]
        end_steel = np.array([end.scope("As") for end in ends])
        if "probable_stress" not in standard.scope:
            break
        probable = flexure.nominal(end_steel, web_steel, compression, standard.scope("probable_stress")).moment[bases]
        before = [web.vertical for web in webs]
        rows_now = zip(panels, ends, probable, before, strict=True)
        webs = [_web(panel, end.scope.where(Mpr=Mpr), least) for panel, end, Mpr, least in rows_now]
        ends = [end._replace(scope=web.scope) for end, web in zip(ends, webs, strict=True)]
        if before == [web.vertical for web in webs]:
            break

    capacity = flexure.capacity(end_steel, web_steel * counted)
    governing = np.where(needed[governing] > 0, governing, capacity.pair)
    depth = flexure.nominal(end_steel, web_steel, compression).neutral_axis
    designs: list[WallDesign] = []
    for index, (panel, web, end) in enumerate(zip(panels, webs, ends, strict=True)):
        used, pair = capacity.pair[index], governing[index]
        wall = end.scope.where(
            Nu=pairs.axial[used],
            Mu=pairs.moment[used],
            c_n=capacity.strength.neutral_axis[index],
            eps_t=capacity.strength.tension_strain[index],
            Mn=capacity.strength.moment[index],
            c=depth[index],
            c_base=depth[panel.base],
            confined_below=0.0 if panel.below is None else designs[panel.below].scope("confined"),
        )
        ties, wall = _ties(panel, wall, end.bars)
        name, storey = panel.wall.name, names[panel.storey]
        checks = (*_end_checks(panel, end.bars, wall, storey), *standard.checks(wall, name, storey))
        steel = (end.bars, web.vertical, web.horizontal, ties, bool(counted[index]))
        forces = (
            int(pairs.combination[pair]),
            bool(pairs.end[pair]),
            float(pairs.axial[pair]),
            float(pairs.moment[pair]),
        )
        designs.append(WallDesign(panel, wall, *steel, *forces, checks))
    return designs


def _scopes(standard: WallStandard, panels: Sequence[Panel], demands: Demands) -> list[Scope]:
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
    rows = np.column_stack(list(forces.values())).tolist()
    return [
        _scope(standard, panel, dict(zip(forces, row, strict=True))) for panel, row in zip(panels, rows, strict=True)
    ]


def _scope(standard: WallStandard, panel: Panel, forces: dict[str, float]) -> Scope:
    wall, given = panel.wall, panel.wall.reinforcement
    if wall.end_width <= 2 * standard.scope("cover") + 10 * MM:
        raise refuse(
            say(
                "Wall {name} is {width} thick, which leaves no room for bars.",
                name=wall.name,
                width=Amount(wall.end_width, LENGTH),
            ),
            say("Check its thickness and the units."),
            (*wall.path, "thickness"),
        )
    return standard.scope.where(
        lw=wall.length,
        tw=wall.thickness,
        le=wall.end_columns.length or min(standard.scope("end_share"), 0.5) * wall.length,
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


def _web(panel: Panel, wall: Scope, least: Mesh | None = None) -> _Web:
    given, thickness = panel.wall.reinforcement, panel.wall.thickness
    horizontal = given.horizontal or bars.choose_mesh(
        wall("rho_h_req") * thickness, wall("s_h_max"), _THINNEST_HORIZONTAL
    )
    area = max(wall("rho_v_min") * thickness, least.area_per_length if least else 0.0)
    vertical = given.vertical or bars.choose_mesh(area, wall("s_v_max"), wall("d_v_min"))
    scope = wall.where(
        rho_v=vertical.area_per_length / thickness,
        rho_h=horizontal.area_per_length / thickness,
        s_v=vertical.spacing,
        s_h=horizontal.spacing,
        d_v=vertical.bar.diameter,
        layers=min(vertical.layers, horizontal.layers),
    )
    return _Web(vertical, horizontal, scope)


def _ends(panel: Panel, wall: Scope, for_bending: float, web_steel: float) -> _Ends:
    wall = wall.where(As_web=web_steel)
    wall = wall.where(As_strength=max(for_bending, wall("As_axial")))
    needed = wall("As_req")
    chosen = panel.wall.reinforcement.ends or bars.choose_bars(
        needed, wall("rho_end_max") * wall("Ae"), wall("le"), wall("be"), wall("cover"), wall("hx_max")
    )
    # With no bars that fit, the other checks go on with the steel that is needed.
    area, diameter = (chosen.area, chosen.thinnest) if chosen else (needed * (1 + 1e-6), 32 * MM)
    return _Ends(chosen, wall.where(As=area, db=diameter))


def _ties(panel: Panel, wall: Scope, ends: Bars | None) -> tuple[Mesh, Scope]:
    given = panel.wall.reinforcement
    if given.ties:
        return given.ties, bars.with_ties(wall, given.ties, given.tied_length or wall("le"))
    length = max(wall("le"), wall("l_confined")) if wall("confined") else wall("le")
    ties = bars.choose_ties(wall, length, ends)
    return ties, bars.with_ties(wall, ties, length)


def _end_checks(panel: Panel, chosen: Bars | None, wall: Scope, storey: str) -> list[Check]:
    """The steel needed is judged first; if it is within the limit, so must the bars be."""
    name = panel.wall.name
    ratio = wall.check(base.STEEL_NEEDED, name, storey)
    if panel.wall.reinforcement.ends or (ratio.status is Status.PASS and wall("rho_end") > wall("rho_end_max")):
        ratio = wall.check(base.STEEL_PROVIDED, name, storey)
    if chosen or ratio.status is Status.FAIL:
        return [ratio]
    note = say("No bars give {area} in an end column this small. Enlarge it.", area=Amount(wall("As_req"), STEEL))
    return [
        ratio,
        Check("wall.bars-fit", "Room for the end bars", name, Status.FAIL, base.PRACTICE, storey=storey, note=note),
    ]
