"""The capacity curve, the capacity and demand spectra, and hinges on elevations."""

from collections import Counter
from typing import Any

import numpy as np

from zilzal._building.members import Beam, Wall
from zilzal._building.openings import distinct
from zilzal._core.arrays import Floats
from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE, GRAVITY, LENGTH, NUMBER
from zilzal._report.figures.buildings import face, fill, stroke
from zilzal._report.figures.canvas import BLUE, GREY, INK, PALE, RED, WIDTH, Canvas, pen
from zilzal._studies.pushover.demand import Demand
from zilzal._studies.pushover.headline import METHODS
from zilzal._studies.pushover.performance_levels import BEYOND, ELASTIC, WITHOUT_LIMITS
from zilzal._studies.pushover.results import Performance, Pushover
from zilzal._studies.pushover.whole import WholeBuilding

_ROOF = (message("Roof displacement"), LENGTH)
_BASE_SHEAR = (message("Base shear"), FORCE)
_EVENTS = {"yield": ("|", GREY), "strength loss": ("v", "#c4691d"), "failure": ("X", RED)}
_STATES = {
    WITHOUT_LIMITS: ("o", GREY),
    "IO": ("o", "#2b8a6e"),
    "LS": ("s", "#b39b00"),
    "CP": ("^", "#c4691d"),
    BEYOND: ("X", RED),
}
_CLEAR_OF_JOINT = {"foot": 0.45, "head": -0.45}
_MAXIMUM_ELEVATIONS = 3
_IN_LINE = 0.3


def capacity_curve(canvas: Canvas, result: Performance) -> None:
    (chart,) = canvas.charts([_ROOF], _BASE_SHEAR)
    chart.plot(*result.demand.curve.T, **pen(0))
    if isinstance(result, Pushover):
        for what, (marker, colour) in _EVENTS.items():
            if found := {(event.roof, event.shear) for event in result.history.events if event.what == what}:
                roofs, shears = np.array(sorted(found)).T
                chart.mark(roofs, shears, marker, message(what), color=colour, markersize=6)
        for row, (level, roof) in enumerate(result.limits_reached.items()):
            if roof is not None:
                axes = chart.axes
                axes.axvline(canvas.scaled(roof), color=GREY, linewidth=0.7, linestyle=":")
                axes.text(canvas.scaled(roof), 0.04 + 0.07 * row, f" {level}", transform=axes.get_xaxis_transform())
    if (point := result.demand.points[result.building.pushover.method]).roof is not None:
        chart.mark(point.roof, point.shear, "*", message("Performance point"), markersize=12)
    chart.start_at_zero()


def curves(canvas: Canvas, result: WholeBuilding) -> None:
    """A colour for each direction. The push whose masses are shifted the negative way is dashed."""
    (chart,) = canvas.charts([_ROOF], _BASE_SHEAR)
    directions = list(dict.fromkeys(push.direction for push in result.pushes))
    for push in result.pushes:
        colour = pen(directions.index(push.direction))["color"]
        dashed = push.case.eccentricity < 0
        label = None if dashed else push.case.label
        roofs, shears = push.demand.curve.T
        chart.plot(roofs, shears, label, color=colour, linestyle="--" if dashed else "-", linewidth=1.2)
        if (point := push.demand.points[result.building.pushover.method]).roof is not None:
            chart.mark(point.roof, point.shear, "*", color=colour, markersize=10)
    chart.start_at_zero()


def spectra(canvas: Canvas, demand: Demand) -> None:
    (chart,) = canvas.charts([("Sd", LENGTH)], ("Sa (g)", NUMBER), legend_rows=2)
    earthquake = demand.earthquake
    assert earthquake is not None
    to_length = GRAVITY * (earthquake.periods / (2 * np.pi)) ** 2
    chart.plot(demand.spectral[:, 0], demand.spectral[:, 1], message("Capacity"), linewidth=2, **pen(0))
    demands = [(message("Elastic demand"), earthquake.ordinates)]
    if found := demand.points["atc40"].solution:
        value = found.calculation
        beyond = np.where(earthquake.periods > earthquake.corner, value("SRV"), 1.0) * earthquake.ordinates
        label = message("Demand at {damping:.1f} % damping", damping=value("beta_eff"))
        demands.append((label, np.minimum(value("SRA") * earthquake.peak, beyond)))
        corners = [0, value("dy"), value("dp")], [0, value("ay"), value("ap")]
        chart.plot(*corners, message("Bilinear form"), linestyle=":", color=GREY)
    for index, (label, ordinates) in enumerate(demands, 1):
        chart.plot(ordinates * to_length, ordinates, label, **pen(index))
    for marker, (method, (found, roof, *_)) in zip("osD^", demand.points.items(), strict=True):
        if found and roof is not None:
            chart.mark(found.calculation("dp"), found.calculation("ap"), marker, METHODS[method], fillstyle="none")
    at_corner = earthquake.peak * np.interp(earthquake.corner, earthquake.periods, to_length)
    chart.axes.set(xlim=(0, canvas.scaled(max(1.4 * demand.spectral[-1, 0], 1.5 * at_corner))), ylim=0)


def hinge_elevations(canvas: Canvas, result: Pushover) -> None:
    """The lines along the push that have most hinges."""
    building = result.building
    axis = result.case.along
    view = np.zeros((3, 3))  # from x, y, z to: along the push, up, across it
    view[[0, 2], :2] = axis.vector, axis.pair[1 - axis.place]
    view[1, 2] = 1.0
    marks = [
        (view @ hinge.at, hinge.place, state)
        for hinge, state in zip(result.hinges, result.assessment.states, strict=True)
        if hinge.reported and state != ELASTIC
    ]
    lines = np.array(distinct(at[2] for at, *_ in marks))
    count = Counter(float(lines[np.abs(lines - at[2]).argmin()]) for at, *_ in marks)
    chosen = sorted(line for line, _ in count.most_common(_MAXIMUM_ELEVATIONS))
    spread = np.concatenate([plan.corners @ axis.vector for plan in building.plans])
    low = spread.min() - 1
    high = spread.max() + 1
    top = building.elevations[-1]
    charts = canvas.drawings(min(max(WIDTH / len(chosen) * (top + 1.5) / (high - low), 1.2), 4.5), len(chosen), 1)
    across = axis.name.translate(str.maketrans("xyuv", "yxvu"))
    for axes, line in zip(charts, chosen, strict=True):
        _elevation(axes, result, view, line)
        for state, (marker, colour) in _STATES.items():
            points = [
                (at[0], at[1] + _CLEAR_OF_JOINT.get(place, 0))
                for at, place, own in marks
                if own == state and abs(at[2] - line) < _IN_LINE
            ]
            label = canvas.text(message(state)) if any(own == state for *_, own in marks) else None
            axes.plot(*np.reshape(points, (-1, 2)).T, marker, color=colour, markersize=5, label=label)
        title = message("{axis} = {at}", axis=across, at=Amount(line, LENGTH))
        axes.set(title=canvas.text(title), xlim=(low, high), ylim=(-0.75, top + 0.75))
    canvas.legend_columns = len(_STATES)


def _elevation(axes: Any, result: Pushover, view: Floats, line: float) -> None:
    along, across = view[[0, 2], :2]
    walls = []
    holes = []
    sticks = []
    for storey, top in zip(result.building.storeys, result.building.elevations.tolist(), strict=True):
        bottom = top - storey.height
        for member in (each for each in storey.plan.members if abs(across @ each.centre - line) < _IN_LINE):
            if isinstance(member, Wall):
                walls.append(face(member, (0, member.length), (bottom, top)) @ view[:2].T)
                for each in member.openings:
                    hole = face(member, (each.offset, each.end), (bottom + each.sill, bottom + each.head))
                    holes.append(hole @ view[:2].T)
            elif isinstance(member, Beam):
                sticks.append([(along @ member.start, top), (along @ member.end, top)])
            else:
                sticks.append([(along @ member.centre, bottom), (along @ member.centre, top)])
        spread = storey.plan.corners @ along
        axes.plot([spread.min(), spread.max()], [top] * 2, color="#dde4ec", linewidth=0.5, zorder=0)
    fill(axes, walls, facecolors=PALE, edgecolors=BLUE)
    fill(axes, holes, facecolors="white", edgecolors=BLUE)
    stroke(axes, sticks, colors=BLUE, linewidths=0.9)
    axes.axhline(0, color=INK, linewidth=1.2)
