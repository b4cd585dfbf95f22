"""Models made by hand, with what no plan can yet say: free nodes, two diaphragms at a level, supports above ground."""

import numpy as np
from pytest import approx
from scipy import sparse

from zilzal._mechanics.connect.elements import local_axes
from zilzal._mechanics.frame import Elements
from zilzal._mechanics.model import NO_DIAPHRAGM, UZ, AnalysisModel, Nodes, Substructures
from zilzal._mechanics.statics import Statics

EA, EI, GJ = 3.1e9, 4.7e7, 2.3e6


def columns(nodes, pairs, supports, diaphragms, links=()):
    """Each node is x, y, z, its level and its diaphragm."""
    table, pairs, count = np.array(nodes, float), np.array(pairs), len(pairs)
    elements = Elements(
        nodes=pairs,
        axes=local_axes(np.tile([1.0, 0.0], (count, 1)), np.ones(count, bool)),
        length=table[pairs[:, 1], 2] - table[pairs[:, 0], 2],
        rigid=np.zeros((count, 2)),
        EA=np.full(count, EA),
        GJ=np.full(count, GJ),
        EI=np.full((count, 2), EI),
        GA=np.full((count, 2), np.inf),
        released=np.zeros((count, 2), bool),
    )
    none = np.zeros(0, int)
    return AnalysisModel(
        nodes=Nodes(table[:, :3], *table[:, 3:].astype(int).T),
        elements=elements,
        supports=np.array(supports),
        diaphragms=np.array(diaphragms, float),
        rigid_links=np.array(links, int).reshape(-1, 2),
        ties=(),
        substructures=Substructures((), none, none, sparse.csr_array((0, 6 * len(table)))),
    )


def test_a_column_that_passes_a_level_is_one_cantilever():
    nodes = [(2, 1, 0, -1, NO_DIAPHRAGM), (2, 1, 3, 0, NO_DIAPHRAGM), (2, 1, 7, 1, 0)]
    stiffness = Statics(columns(nodes, [(0, 1), (1, 2)], [0], [(2, 1)])).condensed_stiffness
    assert stiffness == approx(np.diag([3 * EI / 7**3, 3 * EI / 7**3, GJ / 7]), abs=1e-3)


def test_two_diaphragms_at_one_level_move_apart_on_supports_at_two_levels():
    nodes = [(0, 0, 0, -1, NO_DIAPHRAGM), (9, 0, 2, 0, NO_DIAPHRAGM), (0, 0, 5, 0, 0), (9, 0, 5, 0, 1)]
    stiffness = Statics(columns(nodes, [(0, 2), (1, 3)], [0, 1], [(0, 0), (9, 0)])).condensed_stiffness
    expected = [each for h in (5, 3) for each in (3 * EI / h**3, 3 * EI / h**3, GJ / h)]
    assert stiffness == approx(np.diag(expected), abs=1e-3)


def test_a_load_on_a_rigid_arm_sways_the_column_by_its_moment():
    load, arm, height = 2e5, 0.6, 4.0
    nodes = [(0, 0, 0, -1, NO_DIAPHRAGM), (0, 0, height, 0, 0), (arm, 0, height, 0, 0)]
    model = columns(nodes, [(0, 1)], [0], [(0, 0)], links=[(1, 2)])
    statics, nodal, sways = Statics(model), np.zeros((model.dof_count, 1)), []
    nodal[6 * 2 + UZ] = -load

    def sway(condensed_loads):
        sways.append(np.linalg.solve(statics.condensed_stiffness, condensed_loads))
        return sways[0]

    tension, *_ = statics.under_loads(nodal, np.zeros((6, 1)), sway).basic_forces[:, 0]
    assert tension == approx(-load)
    assert sways[0][:, 0] == approx([load * arm * height**2 / (2 * EI), 0, 0], abs=1e-12)
