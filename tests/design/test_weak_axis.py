"""Walls bent across their thickness."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

from tests.support.buildings import building, checks, door, rectangle, run, statuses, wall
from tests.support.walls import ROOT_FC, STANDARDS, four_walls, loaded_wall
from zilzal._sections import biaxial

BOTH_SIDES = [(0.99, "pass"), (1.01, "fail")]
STEEL = {"ends": "8T20", "vertical": "2xT10@200"}
AREA = 16 * 314.16e-6 + 2 * 78.54e-6 / 0.2 * 2.4


def across(standard, shear, height=3, angle=90, axial=0):
    """One weightless 4 m wall, under a shear along x at its top; every load factor is 1."""
    end = 4 * math.cos(math.radians(angle)), 4 * math.sin(math.radians(angle))
    plan = {"walls": {"A": wall(0, 0, *end, dead=axial, reinforcement=STEEL)}}
    unit = dict.fromkeys(("gravity_dead", "dead_high", "dead_low", "concrete_factor", "rho", "I", "R"), 1)
    code = {"Z": 0.3, "Ca": 0.4, "Cv": 9, "T": 0.5, "Ev": 0, "weights": [shear], "eccentricity": 0, **unit}
    options = {"analysis": {"directions": ["x"]}, "design": {"standard": standard}}
    return run(building(plan, height=height, unit_weight=0, codes={"ubc97": code}, **options))


def slab_strength():
    """Both layers yield in tension only if the block is deep; here the near one lies close to the neutral axis."""
    layers = [
        (0.045, 8 * 314.16e-6),
        (0.205, 8 * 314.16e-6),
        (0.04, AREA / 2 - 8 * 314.16e-6),
        (0.21, AREA / 2 - 8 * 314.16e-6),
    ]
    depths = np.linspace(0.005, 0.05, 20_000)[:, None]
    at, area = np.array(layers).T
    pull = np.clip(200e6 * 0.003 * (at / depths - 1), -420e3, 420e3) * area
    block = 0.8357 * depths[:, 0]
    balanced = np.abs(pull.sum(axis=1) - 850 * 30 * 4 * block).argmin()
    return 0.9 * float(pull[balanced] @ (at - block[balanced] / 2))


@pytest.mark.parametrize(("use", "status"), BOTH_SIDES)
def test_strength_about_the_weak_axis(use, status):
    (check,) = checks(across("aci318-19", use * slab_strength() / 3), "wall.weak-axis")
    assert (check["limit"], check["status"]) == (approx(slab_strength(), rel=0.003), status)


@pytest.mark.parametrize(("use", "status"), BOTH_SIDES)
@pytest.mark.parametrize("standard", STANDARDS)
def test_shear_across_the_thickness(use, status, standard):
    stress = 0.66 * (AREA / 2 / (4 * 0.21)) ** (1 / 3) if standard == "aci318-19" else 0.16
    strength = 0.75 * stress * ROOT_FC * 1e3 * 4 * 0.21
    assert statuses(across(standard, use * strength, height=0.5), "wall.weak-shear") == {status}


@pytest.mark.parametrize("axial", [0, 3000, 8000])
@pytest.mark.parametrize("angle", [2, 5, 15])
def test_the_load_contour_lies_near_or_inside_the_true_surface(axial, angle):
    """The surface is that of the flanged sections, which the published biaxial columns verify."""
    result = across("syria-2012", 300, angle=angle, axial=axial)
    ends = [(x, y) for x in np.r_[-1.9:-1.2:0.2, 1.3:2:0.2] for y in (-0.08, 0.08)]
    web = [(x, y) for x in np.arange(-1.1, 1.2, 0.2) for y in (-0.085, 0.085)]
    bars, areas = np.array(ends + web), np.array([314.16e-6] * 16 + [78.54e-6] * 24)
    grid = biaxial.interaction_grid(
        shapely.box(-2, -0.125, 2, 0.125), bars, biaxial.SectionStresses(25.5e3, 0.85, 420e3, 210e6, 0.003)
    )
    phi = 0.9 - 0.5 * axial / 25.5e3
    surface = phi * (grid.concrete + grid.bar_stress @ biaxial.bar_forces(bars, areas))
    demand = np.array([[axial, 900 * math.cos(math.radians(angle)), 900 * math.sin(math.radians(angle))]])
    assert 0.98 < checks(result, "wall.biaxial")[0]["value"] / biaxial.dc_ratios(surface, demand)[0] < 1.25


def cross_walls(*more, storeys=2, **keys):
    walls = {f"W{i}": wall(6 * i, 0, 6 * i, 6, 0.3, **keys) for i in range(4)} | dict(more)
    plan = {"slab": {"outline": rectangle(18, 6), "dead": 7, "live": 2}, "walls": walls}
    return run(building(plan, storeys, 3, 25, codes={"ubc97": {"Z": 0.3, "soil": "SC", "I": 1, "R": 4.5}}))


def test_a_building_with_no_wall_along_x_fails():
    """Each wall takes a quarter of the overturning moment, times 1.1 and the redundancy factor."""
    result = cross_walls()
    x = result["directions"]["x"]
    (check,) = checks(result, "wall.weak-axis", "W1", "1")
    assert check["value"] == approx(1.1 * x["rho"] * np.dot(x["forces"], [3, 6]) / 4, rel=0.002)
    assert (check["status"], result["verdict"]) == ("fail", "fail")


def test_heavy_steel_does_not_make_the_weak_axes_a_lateral_system():
    result = cross_walls(reinforcement={"ends": "20T25", "vertical": "2xT16@150"})
    assert statuses(result, "wall.weak-axis") == {"pass"}
    assert statuses(result, "wall.weak-ductility", "x") == {"not evaluated"}
    assert not checks(result, "wall.weak-ductility", "y")


@pytest.mark.parametrize("keys", [{}, {"openings": [door(1, 1)]}])
def test_piers_and_legs_share_the_moment_across_their_wall(keys):
    result = cross_walls(("S", wall(0, 3, 1.2, 3, 0.2)), **keys)
    for name in ("W0", "W2"):  # a flange, and a wall on its own
        moments = [c["value"] for c in checks(result, "wall.weak-axis", storey="1") if c["subject"].startswith(name)]
        least = abs(result["cases"]["x+"]["members"][name][0]["local_moment"][1])
        assert sum(moments) > least > 20
    assert statuses(result, "wall.weak-ductility", "x", "1") == {"not evaluated"}


def test_end_steel_is_raised_for_a_beam_that_bends_a_wall_across_its_thickness():
    data = four_walls(2, 0.2, dead=20, live=0)
    beam = {"from": [10, 0], "to": [10, 14], "width": 0.3, "depth": 0.4, "line_load": 20, "dead": 0, "live": 0}
    plain = run(data)["design"]["walls"]["A"][1]
    data["plans"]["typical"]["beams"] = {"G": beam}
    result = run(data)
    assert result["design"]["walls"]["A"][1]["provided_steel"] > 1.3 * plain["provided_steel"]
    assert statuses(result, "wall.biaxial") == statuses(result, "wall.weak-axis") == {"pass"}


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("use", "status"), BOTH_SIDES)
@pytest.mark.parametrize("height", [3, 5])
def test_compression_that_slenderness_allows(standard, use, status, height):
    critical = math.pi**2 * 0.4 * 27e6 * (4 * 0.25**3 / 12) / 1.6 / (0.8 * height) ** 2
    simplified = 0.65 * 0.55 * 30e3 * (1 - (0.8 * height / 8) ** 2)
    most = max(0.75 * critical * 0.4 / 1.4, simplified)
    result = loaded_wall(standard, 10, use * most, height=height)
    assert statuses(result, "wall.buckling") == {status}
    magnified = use * most * 0.0225 / (1 - use * most / (0.75 * critical))
    assert checks(result, "wall.slenderness")[0]["value"] == approx(magnified)


def test_a_thin_tall_wall_under_heavy_load_buckles():
    assert statuses(loaded_wall("aci318-19", 10, 5000, height=7, thickness=0.2), "wall.slenderness") == {"fail"}
