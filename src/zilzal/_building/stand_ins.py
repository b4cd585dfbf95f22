"""Storeys that differ only in their sections usually touch alike, so one plan can stand in for them all.

A larger member can only touch more. So if the plans of one layout touch alike when every member has the least of its
sizes and when it has the greatest, then each of them touches so.
"""

import itertools
from collections import defaultdict
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.model import NO_PLAN, BuildingModel, Plan
from zilzal._building.table import COLUMN, Layout, layout_of, table_of
from zilzal._core.arrays import Floats
from zilzal._core.memory import per_study


@per_study
def stand_ins(building: BuildingModel) -> dict[Plan, Plan]:
    """For each plan, one whose members lie in the same places and touch the same ones, here and in the next storeys."""
    table, layouts = table_of(building), {plan: layout_of(plan) for plan in building.plans}
    halves = contact.half_sizes(table.kind == COLUMN, table.length, table.depth, table.width)
    sizes: dict[Layout, dict[Plan, Floats]] = defaultdict(dict)
    for index, storey in enumerate(building.storeys):
        sizes[layouts[storey.plan]][storey.plan] = halves[table.rows(index)]

    @cache
    def bounds(layout: Layout) -> list[contact.Geometries]:
        every = np.array(list(sizes[layout].values()))
        return [contact.rectangles(layout, each) for each in (every.min(axis=0), every.max(axis=0))]

    by_storey, mixed = [layouts[storey.plan] for storey in building.storeys], set[Layout]()
    for pair in dict.fromkeys([*zip(sizes, sizes, strict=True), *itertools.pairwise(by_storey)]):
        if all(len(sizes[layout]) == 1 for layout in pair):
            continue
        least, most = map(contact.pairs_touching, *map(bounds, pair))
        if not np.array_equal(least, most):
            mixed.update(pair)
    first = {layout: next(iter(plans)) for layout, plans in sizes.items()}
    return {plan: plan if layout in mixed else first[layout] for plan, layout in layouts.items()} | {NO_PLAN: NO_PLAN}
