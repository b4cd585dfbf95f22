"""Which drawn members make one wall, and what section it then has."""

import math

import numpy as np
import pytest
from pytest import approx

import zilzal
from tests.support.buildings import building, door, rectangle, wall
from tests.support.transforms import mapped
from zilzal._api.calls import _structure_of
from zilzal._building.composite_walls import composed
from zilzal._building.composite_warnings import composite_warnings
from zilzal._building.piers import part_of


def drawn(walls, columns=None, move=lambda x, y: (x, y), **more):
    data = mapped(building({"walls": walls, "columns": columns or {}} | more), move)
    data["materials"]["weak"] = data["materials"]["C"] | {"fc": 20}
    return _structure_of(zilzal.from_dict(data)).plans[0]


def plan_of(*arguments, **keys):
    return composed(drawn(*arguments, **keys), 0.05)


def column(x, y=0, size=(0.6, 0.5), **keys):
    return {"at": [x, y], "size": list(size), **keys}


def warnings_of(plan):
    return " ".join(map(str, composite_warnings(plan)))


def test_a_plan_with_nothing_to_compose_is_returned_itself():
    plan = drawn({"A": wall(0, 0, 4, 0), "B": wall(4, 0, 4, 3)}, {"C": column(2)})
    assert composed(plan, 0.05) is plan


@pytest.mark.parametrize("seed", range(8))
def test_untidy_pieces_are_one_wall_however_they_are_placed_and_listed(seed):
    random = np.random.default_rng(seed)
    angle, mirror = random.uniform(0, 2 * math.pi), random.choice([-1, 1])

    def move(x, y):
        return 300 + x * math.cos(angle) - mirror * y * math.sin(angle), x * math.sin(angle) + mirror * y * math.cos(
            angle
        )

    def near(x):
        return x + random.uniform(-0.02, 0.02), random.uniform(-0.02, 0.02)

    pieces = {"A": wall(0, 0, *near(1)), "B": wall(*near(5), *near(1), openings=[door(1)]), "C": wall(*near(5), 8, 0)}
    (whole,) = plan_of({name: pieces[name] for name in random.permutation(list(pieces)).tolist()}, move=move).walls
    assert (whole.name, *whole.start, *whole.end) == ("A+B+C", *map(approx, (*move(0, 0), *move(8, 0))))
    assert [each.offset for each in whole.openings] == approx([5 - 1 - 1.2], abs=0.021)


@pytest.mark.parametrize(
    ("second", "count"),
    [
        (wall(4.049, 0, 8, 0), 1),
        (wall(4.06, 0, 8, 0), 2),
        (wall(3.8, 0, 8, 0), 1),
        (wall(4, 0.049, 8, 0.049), 1),
        (wall(4, 0.06, 8, 0.06), 2),
        (wall(4, 0, 8, 0.098), 1),
        (wall(4, 0, 8, 0.104), 2),
        (wall(4, 0, 8, 0, 0.3), 2),
        (wall(4, 0, 8, 0, material="weak"), 2),
        (wall(4, 0, 8, 0, reinforcement={"ends": "8T20"}), 2),
    ],
)
def test_pieces_join_within_the_tolerance_if_they_are_alike(second, count):
    assert len(plan_of({"A": wall(0, 0, 4, 0), "B": second}).walls) == count


@pytest.mark.parametrize("turn", [math.pi / 2, 2 * math.pi])
def test_a_curved_wall_stays_curved(turn):
    points = [(6 * math.cos(each), 6 * math.sin(each)) for each in np.linspace(0, turn, round(turn * 12) + 1).tolist()]
    plan = plan_of({f"W{i}": wall(*points[i], *points[i + 1]) for i in range(len(points) - 1)})
    assert min(math.hypot(*each.centre) for each in plan.walls) > 6 - 0.05 - 0.01
    assert sum(len(each.as_drawn) for each in plan.walls) == len(points) - 1


@pytest.mark.parametrize("start", [0, 0.3, 0.34, -0.3, -0.36])
def test_a_wall_runs_to_the_outer_face_of_its_column_wherever_it_is_drawn_to(start):
    plan = plan_of({"A": wall(start, 0, 5, 0, openings=[door(2 - start)])}, {"C": column(0)})
    (whole,) = plan.walls
    assert (plan.columns, whole.name, whole.start[0], whole.openings[0].offset) == ((), "A", approx(-0.3), approx(2.3))
    web, end = 4.7 * 0.25, 0.6 * 0.5
    centroid = web * 2.65 / (web + end)
    inertia = web * (4.7**2 / 12 + (2.65 - centroid) ** 2) + end * (0.6**2 / 12 + centroid**2)
    assert (whole.shape.area, whole.centroid[0], whole.shape.inertia[0]) == approx((web + end, centroid, inertia))
    assert whole.between(whole.end, whole.start).centroid == approx(whole.centroid)
    pier = part_of(whole, (0, 2.3), "P")
    assert pier.shape.area == approx(end + 1.7 * 0.25)


@pytest.mark.parametrize(
    ("keys", "length", "width"),
    [
        (column(0, angle=90), 0.5, 0.6),
        (column(0, angle=45), math.sqrt(0.3), math.sqrt(0.3)),
        (column(0, angle=1), 0.6, 0.5),
        (column(0, 0.125), 0.6, 0.5),
        (column(0.3, size=(0.6, 0.15)), 0.6, 0.25),
        (column(0, size=(0.6, 0.21)), 0.6, 0.25),
        ({"at": [0, 0], "diameter": 0.6}, math.sqrt(math.pi * 0.09), math.sqrt(math.pi * 0.09)),
    ],
)
def test_a_column_counts_as_a_rectangle_of_its_area(keys, length, width):
    end = plan_of({"A": wall(0, 0, 5, 0)}, {"C": keys}).walls[0].boundary_elements[0]
    assert (end.length, end.width, end.column) == (approx(length), approx(width), "C")


@pytest.mark.parametrize(
    "walls",
    [
        {"A": wall(0, 0, 1.49, 0)},
        {"A": wall(0.36, 0, 5, 0)},
        {"A": wall(-0.5, 0, 5, 0)},
        {"A": wall(0, 0, 5, 0), "B": wall(0, 0, -4, 0, 0.3)},
        {"A": wall(0, 0, 5, 0, openings=[door(0.2)])},
    ],
)
def test_a_column_with_a_short_wing_or_at_no_end_stays_a_column(walls):
    assert len(plan_of(walls, {"C": column(0)}).columns) == 1


def test_a_thinner_column_that_stands_out_of_the_wall_stays_a_column():
    assert len(plan_of({"A": wall(0, 0, 5, 0)}, {"C": column(0, size=(0.6, 0.19))}).columns) == 1


def test_the_one_wall_takes_no_name_of_another_member():
    plan = plan_of({"A": wall(0, 0, 2, 0), "B": wall(2, 0, 5, 0), "A+B": wall(0, 4, 5, 4)})
    assert len({each.name for each in plan.walls}) == 2


@pytest.mark.parametrize("names", ["AB", "BA"])
def test_names_do_not_decide_which_of_two_equal_walls_takes_a_corner_column(names):
    walls = {names[0]: wall(0, 0, 4, 0), names[1]: wall(0, 0, 0, 4), "far": wall(9, 0, 9, 4)}
    plan = plan_of(walls, {"C": column(0, size=(0.5, 0.5))})
    assert [each.name for each in plan.walls if each.own_ends] == [names[1]]


def test_like_columns_share_one_warning():
    columns = {"C1": column(0, material="weak"), "C2": column(5, material="weak")}
    (warning,) = composite_warnings(plan_of({"A": wall(0, 0, 5, 0)}, columns))
    assert "C1, C2" in str(warning)


def test_a_wall_runs_on_through_a_column_between_its_pieces():
    plan = plan_of({"A": wall(0.3, 0, 5, 0), "B": wall(-0.3, 0, -4, 0)}, {"C": column(0)})
    assert ([each.length for each in plan.walls], len(plan.columns)) == ([approx(9)], 1)


@pytest.mark.parametrize("start", [0, 0.25])
def test_a_corner_column_is_counted_once(start):
    plan = plan_of({"B": wall(0, start, 0, 3), "A": wall(0, 0, 5, 0)}, {"C": column(0)})
    assert sum(each.shape.area for each in plan.walls) == approx(0.6 * 0.5 + (4.7 + 2.75) * 0.25)


def test_given_loads_add_up_and_a_piece_without_one_brings_its_share_of_the_slab():
    slab = {"outline": rectangle(8, 2, 0, -1), "dead": 5, "live": 2}
    plan = plan_of({"A": wall(0, 0, 4, 0, dead=30), "B": wall(4, 0, 8, 0)}, {"C": column(0, dead=7)}, slab=slab)
    assert (plan.walls[0].dead, plan.walls[0].live) == (approx((30 + 7 + 5 * 8) * 1e3, rel=1e-3), None)


@pytest.mark.parametrize(
    ("wall_keys", "column_keys", "said"),
    [
        ({"reinforcement": {"ends": "8T20"}}, {}, "end bars where they meet"),
        ({}, {"releases": "both", "hinge": {"moment": 100}}, "releases, hinge"),
        ({"end_columns": {"length": 0.5}}, {}, "keys of the wall: end_columns"),
        ({}, {"material": "weak"}, "another material"),
        ({"dead": 10}, {"dead": 500}, "from its centroid"),
        ({}, {"dead": 5}, "takes no other load"),
    ],
)
def test_what_the_one_wall_cannot_keep_is_reported(wall_keys, column_keys, said):
    def plan(wall_keys, column_keys):
        pieces = {"A": wall(0, 0, 3, 0, **wall_keys), "B": wall(3, 0, 6, 0, **wall_keys)}
        return plan_of(pieces, {"C": column(0, **column_keys)})

    assert said in warnings_of(plan(wall_keys, column_keys))
    assert not warnings_of(plan({}, {}))
    assert plan(wall_keys, column_keys).walls[0].material.fc == (20e6 if "material" in column_keys else 30e6)
