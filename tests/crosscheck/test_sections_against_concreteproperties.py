import numpy as np
import pytest

from zilzal._sections.uniaxial import Sections, strength_under


@pytest.mark.parametrize("axial", [-900e3, 1500e3, 9000e3, 19_000e3])
def test_wall_with_enlarged_ends(peer, axial):
    material, profiles = peer("concreteproperties.material"), peer("concreteproperties.stress_strain_profile")
    shapes = peer("sectionproperties.pre.library")
    block = profiles.RectangularStressBlock(compressive_strength=30, alpha=0.85, gamma=0.836, ultimate_strain=0.003)
    concrete = material.Concrete("C", 2.4e-6, profiles.ConcreteLinear(27e3), "grey", block, 3.0)
    steel = material.SteelBar("S", 7.85e-6, profiles.SteelElasticPlastic(420, 200e3, 1.0), "black")
    edges, widths = [0, 600, 3400, 4000], [450, 220, 450]
    strips = [
        shapes.rectangular_section(d=bottom - top, b=width, material=concrete).shift_section(-width / 2, top)
        for top, bottom, width in zip(edges, edges[1:], widths, strict=False)
    ]
    geometry = strips[0] + strips[1] + strips[2]
    bars = [(80, 1500), (520, 1500), (1300, 400), (2000, 400), (2700, 400), (3480, 1500), (3920, 1500)]
    for depth, area in bars:
        geometry = peer("concreteproperties.pre").add_bar(geometry, area, steel, 0, depth)
    theirs = peer("concreteproperties.concrete_section").ConcreteSection(geometry).ultimate_bending_capacity(n=axial)

    depths, areas = np.array(bars).T[:, None]
    numbers = (np.array([each]) for each in (0.85 * 30e6, 0.836, 420e6, 200e9, 0.003))
    wall = Sections(np.array([edges]) / 1e3, np.array([widths]) / 1e3, depths / 1e3, areas / 1e6, *numbers)
    ours = strength_under(wall, np.array([axial]))
    assert ours.moment[0] == pytest.approx(theirs.m_x / 1e3, rel=0.002)
    assert ours.neutral_axis[0] == pytest.approx(theirs.d_n / 1e3, rel=0.005)
