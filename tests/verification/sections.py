import numpy as np
import shapely

from tests.support.buildings import run
from tests.verification.rows import Row
from zilzal._codes.concrete.aci318_19 import Aci318
from zilzal._core.units import FOOT, FORCE_UNITS, INCH, STRESS_UNITS
from zilzal._sections import biaxial
from zilzal._sections.uniaxial import Sections, strength_at, strength_under

KIP, KSI = FORCE_UNITS["kip"], STRESS_UNITS["ksi"]
KIP_FOOT = KIP * FOOT
# The inch-pound edition's 2 and 8 times the root of fc in psi, which the SI edition rounds to 0.17 and 0.66.
INCH_POUND = {"alpha_slender": 2 * (KSI / 1e9) ** 0.5, "alpha_most": 8 * (KSI / 1e9) ** 0.5, "Es": 29_000 * KSI}


def section(depth, width, bars, fc, fy, Es, block_depth):
    depths, areas = np.array(bars, dtype=float).T
    numbers = (np.array([each], dtype=float) for each in (0.85 * fc, block_depth, fy, Es, 0.003))
    return Sections(np.array([[0.0, depth]]), np.array([[width]], dtype=float), depths[None], areas[None], *numbers)


def us_section(depth, width, bars, fy=60):
    in_si = [(at * INCH, area * INCH**2) for at, area in bars]
    return section(depth * INCH, width * INCH, in_si, 5 * KSI, fy * KSI, 29_000 * KSI, 0.8)


def tied_column():
    """Tied column, interaction diagram

    StructurePoint, *Interaction Diagram - Tied Reinforced Concrete Column Design Strength (ACI 318-19)*, as
    transcribed in a public test suite. 16 x 16 in with eight No. 9 bars; kip and kip-ft.
    """
    column = us_section(16, 16, [(2.5, 4), (13.5, 4)])
    aci = Aci318(INCH_POUND, special=False).calculation.where(
        fc=5 * KSI, fy=60 * KSI, Ag=256 * INCH**2, Ast=8 * INCH**2
    )
    rows = [Row("P0", 1534, aci("P0") / KIP, 0.003), Row("Greatest design P", 797.7, aci("N_max") / KIP, 0.003)]
    points = [
        ("No tension", 13.5, 957.4, 261.33, 622.3, 169.86),
        ("Half of yield", 10.04, 649.1, 338.54, 421.9, 220.05),
        ("Balanced", 7.99, 416.8, 385.81, 270.9, 250.77),
        ("Tension-controlled", 5.019, 190.7, 318.61, 171.6, 286.75),
    ]
    for name, depth, *expected in points:
        found = strength_at(column, np.array([depth * INCH]))
        phi = aci.where(eps_t=found.tension_strain[0])("phi")
        nominal = [found.axial[0] / KIP, found.moment[0] / KIP_FOOT]
        both = zip(("Pn", "Mn", "phi Pn", "phi Mn"), expected, [*nominal, *(phi * n for n in nominal)], strict=True)
        rows += [Row(f"{name}: {symbol}", one, other, 0.003) for symbol, one, other in both]
    bending = strength_under(column, np.zeros(1))
    phi = aci.where(eps_t=bending.tension_strain[0])("phi")
    moment = bending.moment[0] / KIP_FOOT
    return [
        *rows,
        Row("Pure bending: Mn", 237.73, moment, 0.003),
        Row("Pure bending: phi Mn", 213.96, phi * moment, 0.003),
    ]


def biaxial_columns():
    """Biaxial bending

    StructurePoint, *Biaxial Bending Interaction Diagrams for Rectangular Reinforced Concrete Column Design (ACI
    318-19)* (a), and *Manual Design Procedure for Columns and Walls with Biaxial Bending* (b), as transcribed in public
    test suites; kip and kip-ft. The last row of each asks the design surface how much of it the published point uses.
    """
    ten = [(x, y) for x in (-5.5, 5.5) for y in (-7.5, -2.5, 2.5, 7.5)] + [(0, -7.5), (0, 7.5)]
    four = [(x, y) for x in (-10, 10) for y in (-10, 10)]
    rows = []
    for name, (b, h), bars, area, fc, beta, depth, degrees, expected in [
        ("a", (16, 20), ten, 0.79, 6, 0.75, 12.5, 43.9, (425.37, 321.28, 200.64)),
        ("b", (24, 24), four, 1.56, 5, 0.8, 25.11, 25.24, (1846, 608, 245.4)),
    ]:
        outline, points = shapely.box(-b / 2, -h / 2, b / 2, h / 2), np.array(bars, dtype=float)
        stresses, steel = (
            biaxial.SectionStresses(0.85 * fc, beta, 60, 29_000, 0.003),
            biaxial.bar_forces(points, np.full(len(bars), area)),
        )
        towards = np.array([[np.sin(np.radians(degrees)), np.cos(np.radians(degrees))]])
        found = biaxial.resultants(outline, points, stresses, towards, np.array([[depth]]))
        axial, about_y, about_x = (found.concrete + found.bar_stress @ steel)[0, 0]
        both = zip(("Pn", "Mnx", "Mny"), expected, (axial, about_x / 12, about_y / 12), strict=True)
        rows += [Row(f"({name}) {symbol}", one, other, 0.005) for symbol, one, other in both]
        grid = biaxial.interaction_grid(outline, points, stresses)
        demand = np.array([[expected[0], 12 * expected[2], 12 * expected[1]]])
        rows.append(
            Row(
                f"({name}) utilisation", 1, biaxial.dc_ratios(grid.concrete + grid.bar_stress @ steel, demand)[0], 0.005
            )
        )
    return rows


def metric_sections():
    """Beam and column sections

    Warner, Foster and Kilpatrick, *Reinforced Concrete Basics* (2007), examples 3.8, 3.9 and 5.2, as transcribed in
    the tests of concreteproperties. Nominal kN, kN.m and mm. The book does not deduct the concrete that bars displace;
    Zilzal does, which accounts for the differences.
    """

    def beam(*bars):
        return strength_under(section(0.45, 0.3, bars, 32e6, 500e6, 200e9, 0.83), np.zeros(1))

    single, double = beam((0.39, 1800e-6)), beam((0.39, 1800e-6), (0.06, 900e-6))
    column = section(0.6, 0.4, [(0.074, 1200e-6), (0.526, 1200e-6)], 40e6, 500e6, 200e9, 0.77)
    deep, balanced = (strength_at(column, np.array([depth])) for depth in (0.526, 0.287))
    return [
        Row("Beam: neutral axis", 133, single.neutral_axis[0] * 1e3, 0.01),
        Row("Beam: moment", 302, single.moment[0] / 1e3, 0.01),
        Row("With compression steel: neutral axis", 103.1, double.neutral_axis[0] * 1e3, 0.01, "100.7"),
        Row("With compression steel: moment", 309, double.moment[0] / 1e3, 0.01),
        Row("Column, c = 526: N", 6108, deep.axial[0] / 1e3, 0.015),
        Row("Column, c = 526: M", 672, deep.moment[0] / 1e3, 0.015),
        Row("Column, c = 287: N", 2939, balanced.axial[0] / 1e3, 0.015),
        Row("Column, c = 287: M", 826, balanced.moment[0] / 1e3, 0.015),
        Row("Column, pure bending", 306, strength_under(column, np.zeros(1)).moment[0] / 1e3, 0.01),
    ]


def _handbook_u(bar_area, fy=60):
    places = [3, *range(12, 336, 12), 333]
    return us_section(336, 12, [(at, 2 * bar_area) for at in places], fy)


def _handbook_scope(special, horizontal_bar, shear, moment, given=None):
    facts = {"lw": 336 * INCH, "tw": 12 * INCH, "be": 12 * INCH, "le": 34 * INCH, "hw": 92 * FOOT}
    place = {
        "hwcs": 92 * FOOT,
        "n_above": 8,
        "h_clear": 12 * FOOT,
        "flanged": 0,
        "joined": 0,
        "yield_extent": 0,
        "z": 0,
    }
    forces = {"Nu_min": 1015 * KIP, "Vu": shear * KIP, "Vu_seismic": shear * KIP, "Mu_critical": moment * KIP_FOOT}
    place["shear_span"] = moment / shear * FOOT
    steel = {"fc": 5 * KSI, "fy": 60 * KSI, "fyt": 60 * KSI, "rho_h": 2 * horizontal_bar / 144, "continuous": 1}
    return Aci318(INCH_POUND | (given or {}), special).calculation.where(**facts, **place, **forces, **steel)


def _design_moment(wall):
    return 0.9 * strength_under(wall, np.array([1015 * KIP]), lambda strain: 0.9).moment[0] / KIP_FOOT


def aci_ordinary_wall():
    """ACI 318-19 ordinary wall

    *ACI Reinforced Concrete Design Handbook*, MNL-17(21), shear wall example 1, from a public transcription. kip and
    kip-ft. The shear coefficients are set to the inch-pound edition's; the SI edition's 0.17 is 2.4 % higher.
    """
    wall = _handbook_scope(False, 0.31, 235, 18_600)
    return [
        Row("Design moment strength", 24_600, _design_moment(_handbook_u(0.31))),
        Row("Shear that concrete takes", 570, wall("Vc") / KIP),
        Row("With its strength factor", 428, wall("phi_shear") * wall("Vc") / KIP),
        Row("Greatest design shear", 1711, wall("V_max") / KIP),
        Row("Shear is above the 214 kip of 11.6 (1 = yes)", 1, not wall("low_shear"), 0),
        Row("At 213 kip it is not (1 = yes)", 1, wall.where(Vu=213 * KIP)("low_shear"), 0),
    ]


def aci_special_wall():
    """ACI 318-19 special wall

    The same handbook, example 2. Its probable moment and neutral axis come from a spreadsheet. They agree at the
    greatest seismic axial force, about 1200 kip, which is the one Zilzal uses; at 1015 kip both are 4 % lower.
    It takes 0.6 as the factor on shear, which is set here; by 18.10.4.6 Zilzal would take 0.75.
    """
    nominal = strength_under(_handbook_u(0.79), np.array([1200 * KIP]))
    probable = strength_under(_handbook_u(0.79, fy=75), np.array([1200 * KIP])).moment[0]
    wall = _handbook_scope(True, 0.44, 470, 37_200, {"phi_shear": 0.6}).where(Mpr=probable)
    ends = wall.where(c=67.9 * INCH, c_critical=67.9 * INCH, delta_u=5 * 2.4 * INCH, l_section=0, l_tied=34 * INCH)
    widened = ends.where(be=16 * INCH, cover=1.5 * INCH)
    return [
        Row("Design moment strength", 40_200, _design_moment(_handbook_u(0.79))),
        Row("Probable moment", 51_900, probable / KIP_FOOT, 0.015),
        Row("Neutral axis, in", 67.9, nominal.neutral_axis[0] / INCH, 0.015),
        Row("Overstrength factor", 1.5, wall("Omega_v")),
        Row("Higher-mode factor", 1.57, wall("omega_v"), margin=0.005),
        Row("Design shear", 1107, wall("Ve") / KIP, 0.003),
        Row("Nominal shear strength", 2045, wall("Vn") / KIP, 0.003),
        Row("Design shear strength", 1227, wall("phi_shear") * wall("Vn") / KIP, 0.003),
        Row("1.5 times the drift", 0.0163, ends("drift_demand")),
        Row("A boundary element is needed (1 = yes)", 1, ends("confined"), 0),
        Row("Its length, in", 34, ends("l_confined") / INCH, margin=0.5),
        Row("Drift capacity, 12 in wide", 0.0035, ends("drift_formula"), margin=0.0001),
        Row("Drift capacity, 16 in wide", 0.0173, widened("drift_formula"), margin=0.0001),
        Row("Confining steel over s bc", 0.00875, widened("rho_tie_min")),
    ]


def p_delta_cantilever():
    """Cantilever with axial load

    Kaehler, White and Kim, *AISC Design Guide 25* (2011), prismatic case 1, whose solution is closed-form. kip and
    in. The column is drawn as 20 storeys, because P-delta acts on each storey's chord.
    """
    rows = []
    for share, tip, moment in [
        (0.2, 0.49333, 2361.9),
        (0.4, 0.65595, 3028.9),
        (0.6, 0.98107, 4358.0),
        (0.67, 1.18793, 5202.3),
    ]:
        depth = (12 * 2150 / 51.7) ** 0.5
        storey = {"plan": "column", "height": 9.8}
        case = run({
            "format": 1,
            "units": {"force": "kip", "length": "in", "stress": "ksi"},
            "materials": {"steel": {"fc": 5, "fy": 60, "E": 29_500, "unit_weight": 0}},
            "plans": {"column": {"walls": {"C": {"from": [0, 0], "to": [depth, 0], "thickness": 51.7 / depth}}}},
            "storeys": [storey | {"repeat": 19}, storey | {"weight": share * 4073.69}],
            "loads": {"H": {"x": [0] * 19 + [10]}},
            "analysis": {"directions": ["x"], "p_delta": True, "shear_deformation": False, "stiffness": {"walls": 1}},
        })["cases"]["H"]  # fmt: skip
        rows.append(Row(f"P / Pcr = {share}: tip displacement", tip, case["displacements"][-1][0], 0.005))
        rows.append(Row(f"P / Pcr = {share}: base moment", moment, case["members"]["C"][0]["moment"][1], 0.005))
    return rows
