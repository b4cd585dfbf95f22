"""What the file says of a composed wall's members that the one wall does not keep."""

from collections.abc import Iterator
from dataclasses import replace

from zilzal._building.backbones import GivenHinge
from zilzal._building.members import Column, EndColumns, StiffnessFactors, Wall
from zilzal._building.model import Plan
from zilzal._building.shapes import rectangle
from zilzal._core.errors import Problem
from zilzal._core.text import Amount, message
from zilzal._core.units import LENGTH, MOMENT, STRESS

_OFF_CENTRE = 0.05  # of the wall's length


def composite_warnings(plan: Plan) -> Iterator[Problem]:
    """`plan` is one that `composed` returned."""
    for wall in (each for each in plan.walls if len(each.drawn) > 1):
        pieces = [member for member in wall.drawn if isinstance(member, Wall)]
        if len(pieces) > 1 and pieces[0].reinforcement.ends:
            yield Problem(
                message(
                    "The pieces of {wall} act as one wall. The end bars where they meet are not counted.",
                    wall=wall.name,
                ),
                message("Draw it as one wall, and give the bars of its two ends."),
                (*wall.path, "reinforcement"),
            )
        for column in (member for member in wall.drawn if isinstance(member, Column)):
            yield from _of_column(column, pieces[0], wall)
        yield from _of_loads(wall, plan)


def _of_column(column: Column, piece: Wall, wall: Wall) -> Iterator[Problem]:
    names = {"column": column.name, "wall": wall.name}
    shape, given = column.shape, piece.reinforcement
    lost = {
        "releases": any(column.releases),
        "base": column.pinned_base,
        "hinge": column.hinge != GivenHinge(),
        "role": column.secondary != wall.secondary,
        "stiffness": column.stiffness not in (wall.stiffness, StiffnessFactors()),
        "properties": not shape.round and shape != rectangle(shape.depth, shape.width),
    }
    if keys := [key for key, is_lost in lost.items() if is_lost]:
        yield Problem(
            message(
                "{column} is the boundary element of {wall}, so these keys of it are not used: {keys}.",
                keys=", ".join(keys),
                **names,
            ),
            message("Remove them. If a joint separates the column from the wall, draw the gap."),
            column.path,
        )
    runs_on = any(end.full_length for end in wall.own_ends if end.column == column.name)
    replaced = {
        "end_columns": piece.end_columns != EndColumns() and not runs_on,
        "reinforcement.ends": given.ends and column.reinforcement.bars not in (None, given.ends) and not runs_on,
        "reinforcement.ties": (given.ties or given.tied_length) and column.reinforcement.ties,
    }
    if keys := [key for key, is_replaced in replaced.items() if is_replaced]:
        yield Problem(
            message(
                "At its end of {wall}, column {column} replaces these keys of the wall: {keys}.",
                keys=", ".join(keys),
                **names,
            ),
            message("Describe that end once: as a column, or in the wall's keys."),
            piece.path,
        )
    if replace(column.material, name="") != replace(piece.material, name=""):
        strengths = {"fc": Amount(wall.material.fc, STRESS), "fy": Amount(wall.material.fy, STRESS)}
        yield Problem(
            message("{column} is the boundary element of {wall}, but is of another material.", **names),
            message(
                "The whole wall is designed with the lower strengths, fc = {fc} and fy = {fy}. "
                "It has the stiffness and unit weight of its web.",
                **strengths,
            ),
            (*column.path, "material"),
        )


def _of_loads(wall: Wall, plan: Plan) -> Iterator[Problem]:
    """A wall's load acts at its centroid, and a slab with no load of its own has none to share out."""
    loaded = [member for member in wall.drawn if member.dead is not None]
    if not wall.dead:
        return
    unloaded = [member for member in wall.drawn if member.dead is None and isinstance(member, Wall)]
    if unloaded and (plan.slab is None or plan.slab.dead is None):
        yield Problem(
            message(
                "Only some members of {wall} have 'dead', so it takes no other load from the floor.", wall=wall.name
            ),
            message("Give 'dead' for all of them, or for the slab."),
            unloaded[0].path,
        )
    rest = wall.dead - sum(member.dead or 0.0 for member in loaded)
    loads = [(member.dead or 0.0, member) for member in loaded]
    loads += [(rest * each.length / sum(w.length for w in unloaded), each) for each in unloaded]
    centroid = wall.coordinates_of(wall.centroid)[0]
    moment = abs(sum(load * (wall.coordinates_of(member.centre)[0] - centroid) for load, member in loads))
    if moment > _OFF_CENTRE * wall.length * wall.dead:
        amounts = {"offset": Amount(moment / wall.dead, LENGTH), "moment": Amount(moment, MOMENT)}
        yield Problem(
            message(
                "The dead loads on the members of {wall} act {offset} from its centroid, but are applied at it.",
                wall=wall.name,
                offset=amounts["offset"],
            ),
            message("Check the wall for their moment, which is {moment} from each floor.", moment=amounts["moment"]),
            (*loaded[0].path, "dead"),
        )
