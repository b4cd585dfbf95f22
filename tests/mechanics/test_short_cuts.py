"""Each short cut that is taken for speed, against the plain way or a closed form."""

import gc
import itertools

import numpy as np
import pytest
import shapely
import shapely.affinity
from pytest import approx
from scipy import sparse

import zilzal
from tests.support.buildings import UBC, building, changed, frame_plan, irregular_dual, rectangle, refusal, run, wall
from zilzal._building import contact
from zilzal._building.cells import nearest_areas
from zilzal._building.gravity import floor_loads
from zilzal._building.weights import weigh
from zilzal._codes.assessment import PROVISIONS
from zilzal._codes.registry import CODES, STANDARDS
from zilzal._core.formula import BUILT_IN, evaluate, straight
from zilzal._core.memory import per_study, remembering
from zilzal._mechanics.frame import Force
from zilzal._mechanics.solver import Condensation, SingularJointError
from zilzal._mechanics.span_loads import STATIONS
from zilzal._sections.uniaxial import Sections, strength_under
from zilzal._seismic.combinations import member_cases


def coupled_floors(sizes, coupling):
    """A stiffness that is block tridiagonal, with each block held by its own floor and those beside it."""
    random, blocks = np.random.default_rng(1), np.cumsum([0, *sizes])
    lower = np.zeros((blocks[-1] + 3 * len(sizes),) * 2)
    for floor, (start, stop) in enumerate(itertools.pairwise(blocks)):
        floors = lower[blocks[-1] + 3 * max(floor - 1, 0) : blocks[-1] + 3 * floor + 6, start:stop]
        for part in (lower[start:stop, start:stop], floors):
            part[:] = random.normal(size=part.shape)
        if floor:
            shape = (stop - start, sizes[floor - 1])
            kept = np.eye(*shape) if coupling == "diagonal" else random.random(shape) < coupling
            lower[start:stop, blocks[floor - 1] : start] = 9 * kept * random.normal(size=shape)
    matrix = lower + lower.T
    return matrix + (1 - np.linalg.eigvalsh(matrix)[0]) * np.eye(len(matrix)), blocks


@pytest.mark.parametrize("sizes", [(140, 140, 140), (90, 150, 0, 7, 70), (0, 5, 0)])
@pytest.mark.parametrize("coupling", ["diagonal", 0.02, 0.5])
def test_condensation_is_the_dense_one(sizes, coupling):
    matrix, blocks = coupled_floors(sizes, coupling)
    joints, loads = blocks[-1], np.random.default_rng(2).normal(size=(len(matrix), 2))
    condensed = Condensation(sparse.csr_array(matrix), blocks)
    reduced, passed_on = condensed.reduce(loads[:joints])
    floors = np.linalg.solve(condensed.floor_stiffness, loads[joints:] - passed_on)
    assert np.vstack([condensed.joints(floors, reduced), floors]) == approx(np.linalg.solve(matrix, loads), abs=1e-11)


def test_a_loose_unknown_is_found_in_a_large_block():
    matrix, blocks = coupled_floors((140, 140), "diagonal")
    matrix[250] = matrix[:, 250] = 0.0
    with pytest.raises(SingularJointError) as caught:
        Condensation(sparse.csr_array(matrix), blocks)
    assert (caught.value.floor, caught.value.unknown) == (1, 110)


ELL = [(0, 0), (9, 0), (9, 4), (4, 4), (4, 8), (0, 8)]
REGIONS = {
    "rectangle": shapely.Polygon(rectangle(9, 8)),
    "ell with holes": shapely.Polygon(ELL, [rectangle(2, 1, 1, 2), rectangle(0.1, 0.1, 6.2, 1.3)]),
    "round": shapely.Point(4, 4).buffer(4.3, quad_segs=5),
    "clockwise sliver": shapely.Polygon([(0, 0), (9, 8.2), (9, 8)]),
}
SEEDS = {
    "scattered": np.random.default_rng(3).uniform(-1, 10, (60, 2)),
    "on the edges": np.indices((10, 9)).reshape(2, -1).T * 1.0,
    "ridges along the edges": np.indices((11, 10)).reshape(2, -1).T - 0.5,
    "in a line": np.array([(1.0, 1.0), (2.0, 2.0), (3.0, 3.0)]),
    "alone": np.array([(20.0, 3.0)]),
}


@pytest.mark.parametrize("region", REGIONS.values(), ids=REGIONS)
@pytest.mark.parametrize("seeds", SEEDS.values(), ids=SEEDS)
def test_cells_are_what_the_bisectors_leave_of_the_region(region, seeds):
    for seed, area, centroid in zip(seeds, *nearest_areas(seeds, region), strict=True):
        cell = region
        for other in seeds[(seeds != seed).any(axis=1)]:
            middle, back = (seed + other) / 2, 99 * (seed - other) / np.linalg.norm(seed - other)
            aside = back[::-1] * (1, -1)
            cell &= shapely.Polygon([middle - aside, middle + aside, middle + aside + back, middle - aside + back])
        assert area == approx(cell.area, abs=1e-8)
        if cell.area > 1e-6:
            assert centroid == approx(cell.centroid.coords[0], abs=1e-6)


@pytest.mark.parametrize("angle", [0, 30])
def test_boxes_decide_contact_only_for_shapes_that_fill_them(angle):
    corners = np.random.default_rng(4).uniform(0, 12, (60, 2))
    shapes = np.array([shapely.affinity.rotate(shapely.box(x, y, x + 3, y + 0.3), angle) for x, y in corners])
    assert (
        contact.pairs_touching(shapes, shapes).T.tolist()
        == np.argwhere(shapely.intersects(shapes[:, None], shapes)).tolist()
    )


def by_size(plan, sizes):
    data = building(plan, codes={"ubc97": UBC}, analysis={"rigid_zones": 0.5})
    return data | {"storeys": [{"plan": "typical", "height": 3, "set": {"columns": {"size": [s, s]}}} for s in sizes]}


def with_beam(name, start, end):
    plan = frame_plan([0, 5, 11], [0, 6])
    plan["beams"][name] = {"from": start, "to": end, "width": 0.2, "depth": 0.5}
    return plan


@pytest.mark.parametrize(
    "plan",
    [
        frame_plan([0, 5, 11], [0, 6]),
        with_beam("extra", [5.4, 0], [5.4, 6]),  # it touches only the larger columns
        with_beam("X0", [-0.3, 0], [11, 0]),  # and this ends within only those
    ],
)
@pytest.mark.parametrize("sizes", [(0.8, 0.7, 0.45, 0.4), (0.4, 0.45, 0.7, 0.8)])
def test_storeys_that_share_joints_act_as_if_each_had_its_own(plan, sizes, monkeypatch):
    def analysed():
        result = zilzal.analyse(zilzal.from_dict(by_size(plan, sizes)))._result
        return result.envelopes.values, result.redundancy["x"].value, result.action.measures

    shared = analysed()
    for module in ("_mechanics.assembly", "_seismic.shares", "_seismic.layout"):
        monkeypatch.setattr(f"zilzal.{module}.stand_ins", lambda b: {p: p for p in (*b.plans, b.plan_above(99))})
    own = analysed()
    assert np.array_equal(shared[0], own[0])
    assert shared[1:] == own[1:]


def test_a_loose_member_is_named_in_its_own_storey():
    def plan(name, releases):
        beam = {"from": [4, 0], "to": [4, 3], "width": 0.3, "depth": 0.5, "releases": releases}
        return {"walls": {"W": wall(0, 0, 4, 0), "V": wall(0, 2, 0, 6), "U": wall(9, 2, 9, 6)}, "beams": {name: beam}}

    data = building({}, plans={"a": plan("sound", "none"), "b": plan("loose", "from")})
    assert "loose can drop" in refusal(data | {"storeys": [{"plan": name, "height": 3} for name in "ab"]})


@pytest.mark.parametrize("options", [{"orthogonal": "100-30"}, {"orthogonal": "srss", "method": "spectrum"}])
def test_envelopes_are_the_extremes_of_every_combination(options):
    outcome = zilzal.analyse(zilzal.from_dict(changed(irregular_dual(3), analysis=options, system="walls")))._result
    cases = member_cases(
        {name: case.response.forces for name, case in outcome.cases.items()}, not outcome.action.spectra
    )
    ends = np.array([each.gravity(outcome.gravity.forces) + each.earthquake(cases) for each in outcome.combinations])
    along = ends[:, :, :1] * (1 - STATIONS[:, None]) + ends[:, :, 1:] * STATIONS[:, None]
    along[..., Force.MOMENT_MAJOR] += [each.gravity(outcome.gravity.sagging) for each in outcome.combinations]
    for part, values, sources in zip(outcome.parts, *outcome.envelopes, strict=True):
        # The beam under the planted column, and the columns under its ends, alone take the overstrength forces.
        carries = (part.member.name, part.storey) in {("X0", 0), ("C10", 0), ("C20", 0)}
        own = along[
            [carries or not each.overstrength for each in outcome.combinations], part.first : part.last + 1, :, :6
        ]
        extremes = np.stack([own.min(axis=(1, 2)), own.max(axis=(1, 2))], axis=-1)
        assert values == approx(np.column_stack([extremes[..., 0].min(0), extremes[..., 1].max(0)]), abs=1e-6)
        assert np.array_equal(sources, np.isclose(extremes, values, 1e-9, 1e-9).argmax(axis=0))


@pytest.mark.parametrize("count", [1, 9, 70, 400])
def test_strength_does_not_depend_on_the_size_of_the_batch(count):
    """One layer of steel, which yields: M = C (h - a) / 2 + T (d - h / 2)."""
    section = Sections(*(np.array([each]) for each in ([0, 0.9], [0.3], [0.8], [2e-3], 25e6, 0.8, 4e8, 2e11, 0.003)))
    axial = np.linspace(-5e5, 9e5, count)
    pressed = axial + 8e5
    found = strength_under(section.take(np.zeros(count, int)), axial)
    assert found.moment == approx(pressed * (0.9 - pressed / (25e6 * 0.3)) / 2 + 8e5 * 0.35, rel=1e-8)


def test_formulas_give_the_same_as_plain_functions():
    tables = [PROVISIONS, *(each.provisions for each in (*CODES.values(), *STANDARDS.values()))]
    random = np.random.default_rng(5)
    for formula in sorted({rule.formula for table in tables for rule in table.values() if rule.formula}):
        if plain := straight(formula):
            values = random.uniform(1, 3, len(plain.names)).tolist()
            names = BUILT_IN | dict(zip(plain.names, values, strict=True))
            try:
                expected = evaluate(formula, names)
            except (ValueError, TypeError):  # the root or the power of a negative number
                continue
            assert plain.function(*values) == expected


def test_nothing_is_remembered_from_one_job_to_the_next():
    made = per_study(lambda _: object())
    with remembering():
        first = made(1)
        assert made(1) is first
    with remembering():
        assert made(1) is not first
    with pytest.raises(zilzal.InputError):
        run(building({"walls": {"W": wall(0, 0, 4, 0)}}, analysis={"stiffness": {"torsion": 0}}))
    assert gc.isenabled()


def test_a_small_batch_finds_the_same_of_several_roots():
    section = Sections(*(np.array([each]) for each in ([0, 0.9], [0.3], [0.8], [2e-3], 25e6, 0.8, 4e8, 2e11, 0.003)))
    axial, rows = np.linspace(1e5, 2e6, 400), np.zeros(400, int)

    def wavy(strain):
        return 0.7 + 0.25 * np.sin(3000 * strain)

    together = strength_under(section.take(rows), axial, wavy).neutral_axis
    assert [strength_under(section, each, wavy).neutral_axis[0] for each in axial[:, None]] == approx(together)


def test_a_column_that_only_reaches_a_beam_lower_down_takes_its_own_slab_higher_up():
    plan = frame_plan([0, 6], [0, 6])
    plan["columns"]["near"] = {"at": [3, 0.6], "size": [0.3, 0.3]}
    alone = building(plan, 1)
    both = alone | {"storeys": [alone["storeys"][0] | {"set": {"near": {"size": [1, 1]}}}, alone["storeys"][0]]}
    loads = [floor_loads(each, weigh(each))[0][-1] for each in (zilzal.from_dict(d)._structure for d in (alone, both))]
    assert loads[0].spread[len(plan["columns"]) - 1, 0] > 0
    assert loads[1].spread == approx(loads[0].spread)
