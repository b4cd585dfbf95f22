"""The bars of a coupling beam: what given ones provide, and a practical choice of the rest.

Where nothing will do, the choice falls on the nearest miss, for the checks to refuse.
"""

import math

from zilzal._building.reinforcement import Bar, Bars, CouplingBeamReinforcement, SpacedBars, metric_bar
from zilzal._core.memory import per_study
from zilzal._core.provisions import Calculation
from zilzal._core.units import MM

_LABOUR = 50e-6  # each bar costs as much as this extra area, which favours fewer and thicker bars
_MAIN_BARS = tuple(map(metric_bar, (14, 16, 18, 20, 22, 25, 28, 32)))
_SIDE_BARS = tuple(map(metric_bar, (10, 12, 14, 16, 18, 20, 22, 25)))
_HOOP_BARS = tuple(map(metric_bar, (8, 10, 12, 14, 16)))
_HOOP = 12 * MM  # allowed for a hoop whose bar is not yet known
_MINIMUM_GAP = 25 * MM
_STEP = 25 * MM
_FINE_STEP = 5 * MM
_CLOSEST = 35 * MM
_MAXIMUM_BARS = 24
_SLACK = 1 + 1e-9


def _enough(count: float) -> int:
    return math.ceil(count / _SLACK)


def _cost(bars: Bars) -> float:
    return bars.area + _LABOUR * bars.count


_GROUPS = sorted((Bars(((count, bar),)) for bar in _MAIN_BARS for count in range(2, _MAXIMUM_BARS + 1)), key=_cost)


def _side_by_side(room: float, diameter: float) -> int:
    """With a gap of one diameter or 25 mm."""
    gap = max(diameter, _MINIMUM_GAP)
    return max(math.floor((room + gap) / (diameter + gap) * _SLACK), 1)


def _in_a_row(bars: Bars, core_width: float) -> int:
    return min(bars.count, _side_by_side(core_width - 2 * _HOOP, bars.thickest))


def _in_a_layer(bars: Bars, group_depth: float) -> int:
    layers = max(_side_by_side(group_depth, bars.thickest), 2)
    return max(math.ceil(bars.count / layers), 2)


def diagonals_in_a_layer(beam: Calculation, bars: Bars) -> int:
    return _in_a_layer(bars, _group_depth(beam))


def _crossing_width(bars: Bars, group_depth: float) -> float:
    """Where the groups cross, each bar passes in contact with one of the other group."""
    abreast = _in_a_layer(bars, group_depth)
    return 2 * abreast * bars.thickest + (abreast - 1) * max(bars.thickest, _MINIMUM_GAP)


def _group_depth(beam: Calculation) -> float:
    return 2 * (beam("diagonal_inset") - beam("cover") - _HOOP)


def with_diagonals(beam: Calculation, bars: Bars) -> Calculation:
    width = _crossing_width(bars, _group_depth(beam))
    return beam.where(diagonal=1.0, A_diagonal=bars.area, n_diagonal=bars.count, b_diagonals=width)


def with_faces(beam: Calculation, bars: Bars) -> Calculation:
    row = _in_a_row(bars, beam("bc_width"))
    legs = 2 if beam("diagonal") else max(row // 2 + 1, 2)
    return beam.where(A_face=bars.area, n_row=row, face_rows=math.ceil(bars.count / row), n_legs_min=legs)


def with_cage(
    beam: Calculation, faces: Bars, stirrups: SpacedBars, cross_ties: Bars | None, side_bars: Bars | None
) -> Calculation:
    held = [faces, side_bars] if cross_ties and side_bars else [faces]
    return beam.where(
        rho_stirrup=stirrups.area_per_length / beam("tw"),
        s_stirrup=stirrups.spacing,
        n_legs=stirrups.layers,
        n_cross=cross_ties.count if cross_ties else 0,
        Ash_vertical=stirrups.layers * stirrups.bar.area,
        Ash_horizontal=2 * stirrups.bar.area + (cross_ties.area if cross_ties else 0),
        d_leg=_thickest_leg(stirrups, cross_ties),
        d_held=min(bars.thinnest for bars in held),
        A_side=side_bars.area if side_bars else 0,
        n_side=side_bars.count if side_bars else 0,
    )


def _thickest_leg(stirrups: SpacedBars | None, cross_ties: Bars | None) -> float:
    return max(stirrups.bar.diameter if stirrups else 0.0, cross_ties.thickest if cross_ties else 0.0)


def _fewest_legs(beam: Calculation) -> int:
    widest = beam("s_confining_max" if beam("diagonal") else "s_legs_max")
    return _enough(beam("bc_width") / widest) + 1


def choose_diagonals(beam: Calculation) -> Bars:
    area = beam("A_diagonal_req")
    fewest = beam("n_diagonal_min")
    depth = _group_depth(beam)
    room = beam("b_inside")
    enough = [bars for bars in _GROUPS if bars.count >= fewest and not bars.count % 2 and bars.area * _SLACK >= area]
    fitting = (bars for bars in enough if _crossing_width(bars, depth) <= room * _SLACK)
    return next(fitting, None) or min(enough, key=lambda bars: _crossing_width(bars, depth), default=_GROUPS[-1])


@per_study
def _by_rows(core_width: float) -> dict[int, list[Bars]]:
    """The groups that take one row and those that take two, the cheapest first."""
    return {
        rows: [bars for bars in _GROUPS if math.ceil(bars.count / _in_a_row(bars, core_width)) == rows]
        for rows in (1, 2)
    }


def choose_faces(beam: Calculation, given: CouplingBeamReinforcement) -> Bars:
    """In one row if they can be, with a bar for each leg of the stirrups."""
    width = beam("bc_width")
    legs = max(given.stirrups.layers if given.stirrups else 0, _fewest_legs(beam))
    thinnest = _thickest_leg(given.stirrups, given.cross_ties) if beam("diagonal") else 0.0
    for rows, groups in _by_rows(width).items():
        area = beam.where(face_rows=rows)("A_face_req")
        for bars in groups:
            if bars.area * _SLACK >= area and bars.thinnest >= thinnest and _in_a_row(bars, width) >= legs:
                return bars
    return next((bars for bars in _GROUPS if bars.area * _SLACK >= area), _GROUPS[-1])


def _spacings(beam: Calculation) -> list[float]:
    """In steps of 25 mm, down to 50 mm. A very shallow beam needs closer hoops than that."""
    widest = beam("s_stirrup_max") * _SLACK
    usual = [steps * _STEP for steps in range(math.floor(widest / _STEP), 1, -1)]
    return usual or [max(math.floor(widest / _FINE_STEP) * _FINE_STEP, _CLOSEST)]


def _leg_counts(beam: Calculation) -> range:
    fewest = max(_fewest_legs(beam), int(beam("n_legs_min")))
    return range(fewest, max(fewest, int(beam("n_row"))) + 1)


def _cost_per_length(bar: Bar, legs: int, spacing: float) -> float:
    return legs * (bar.area + _LABOUR) / spacing


def choose_hoops(beam: Calculation) -> SpacedBars:
    area = beam("rho_stirrup_req") * beam("tw")
    spacings = _spacings(beam)
    options = [
        SpacedBars(bar, spacing, legs) for legs in _leg_counts(beam) for bar in _HOOP_BARS for spacing in spacings
    ]
    enough = (mesh for mesh in options if mesh.area_per_length * _SLACK >= area)
    return min(enough, key=lambda mesh: _cost_per_length(mesh.bar, mesh.layers, mesh.spacing), default=options[-1])


def choose_confinement(
    beam: Calculation, faces: Bars, given: CouplingBeamReinforcement
) -> tuple[SpacedBars, Bars | None]:
    """Hoops and horizontal cross-ties, of one size unless the file gives the cross-ties."""
    leg_counts = _leg_counts(beam)
    thickest = min(faces.thinnest, (given.side_bars or faces).thinnest)
    fewest = _enough(beam("bc_depth") / beam("s_confining_max")) - 1
    # Cross-ties closer than 100 mm would leave no way for the concrete.
    most = given.side_bars.count if given.side_bars else max(math.floor(beam("bc_depth") / (100 * MM)) - 1, fewest)
    options = []
    for spacing in _spacings(beam):
        spaced = beam.where(s_stirrup=spacing)
        vertical = spaced("rho_stirrup_req") * beam("tw") * spacing
        horizontal = spaced("Ash_horizontal_req")
        for bar in _HOOP_BARS:
            legs = max(_enough(vertical / bar.area), leg_counts.start)
            count = max(_enough(horizontal / bar.area) - 2, fewest)
            ties = given.cross_ties or (Bars(((count, bar),)) if count else None)
            confines = (2 * bar.area + (ties.area if ties else 0)) * _SLACK >= horizontal
            fits = legs in leg_counts and bar.diameter <= thickest and (count <= most or bool(given.cross_ties))
            rank = (not confines, not fits, _cost_per_length(bar, legs + count, spacing))
            options.append((rank, SpacedBars(bar, spacing, legs), ties))
    _, hoops, cross_ties = min(options, key=lambda option: option[0])
    return hoops, cross_ties


def choose_side_bars(beam: Calculation, stirrups: SpacedBars, cross_ties: Bars | None) -> Bars | None:
    """On each face, with one for each cross-tie to hook round."""
    count = max(_enough(beam("jd") / beam("s_side_max")) - 1, cross_ties.count if cross_ties else 0)
    if not count:
        return None
    area = beam.where(n_side=count)("A_side_req")
    thinnest = _thickest_leg(stirrups, cross_ties) if cross_ties else 0.0
    enough = (bar for bar in _SIDE_BARS if count * bar.area * _SLACK >= area and bar.diameter >= thinnest)
    return Bars(((count, next(enough, _SIDE_BARS[-1])),))
