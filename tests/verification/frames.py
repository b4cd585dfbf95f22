import numpy as np

from tests.support.buildings import changed, frame_plan, rectangle, run
from tests.verification.rows import Row, series

G_INCH = 9.80665 / 0.0254
RIGID = 1e7


def model(plan, storeys, moduli, length="in", **analysis):
    """Weightless members with no cracking, torsion or shear deformation."""
    materials = {name: {"fc": 4, "fy": 60, "E": E, "unit_weight": 0} for name, E in moduli.items()}
    plain = {"stiffness": {"columns": 1, "beams": 1, "torsion": 0}, "shear_deformation": False, "directions": ["x"]}
    return {
        "format": 1,
        "units": {"force": "kip", "length": length, "stress": "ksi"},
        "materials": materials,
        "plans": {"p": plan},
        "storeys": [{"plan": "p"} | storey for storey in storeys],
        "analysis": plain | analysis,
    }


def given(area, inertia):
    return {"properties": {"area": area, "inertia": inertia}}


def shaken(data, periods, accelerations, g, rule):
    """A spectrum that is flat around each period, for a source whose g is not the standard one."""
    pairs = sorted(zip(periods, accelerations, strict=True))
    table = [[period * side, Sa * g / G_INCH] for period, Sa in pairs for side in (0.99, 1.01)]
    return run(changed(data, analysis={"method": "spectrum", "spectrum": table, "modal_combination": rule}))


def periods_of(result):
    return [mode["period"] for mode in result["modes"]]


def two_storey_3d():
    """Two-storey 3D frame with eccentric mass

    Peterson (1981), ETABS verification example 8, as transcribed in public test suites; kip and ft. A flat spectrum
    of 0.4 g along x, with 4 % damping.
    """
    changes = {"columns": given(4, 1.25), "beams": given(5, 2.61) | {"material": "beams"}}
    storey = {"height": 13, "weight": 6.2112 * G_INCH / 12, "centre_of_mass": [38, 27], "radius_of_gyration": 0}
    plan = frame_plan([0, 35, 70], [0, 25, 50])
    del plan["slab"]
    moduli = {"columns": "350000 kip/ft2", "beams": "500000 kip/ft2"}
    data = model(plan, [storey | {"repeat": 2, "set": changes}], moduli, "ft", damping=0.04)
    by_rule = {rule: shaken(data, [0.01, 1], [0.4, 0.4], 32.2 * 12, rule) for rule in ("srss", "cqc")}
    roofs = {rule: result["cases"]["x+"]["displacements"][1][0] for rule, result in by_rule.items()}
    return [
        *series("Period", [0.22706, 0.21563, 0.0733, 0.0720], periods_of(by_rule["cqc"]), 0.001),
        Row("Roof, SRSS", 0.02012, roofs["srss"], 0.0003),
        Row("Roof, CQC", 0.02014, roofs["cqc"], 0.0003),
    ]


def eccentric_storey():
    """One storey with eccentric stiffness and rigid zones

    Paz (1985), ETABS verification example 4, as transcribed in a public test suite; kip and in.
    """
    plan = frame_plan([0, 360], [0, 360], (24, 24), (12, 36)) | {"slab": {"outline": rectangle(360, 360)}}
    changes = {"columns": {"stiffness": {"axial": RIGID}}, "beams": {"stiffness": RIGID}}
    changes |= {name: {"size": [18, 18]} for name in ("C01", "C11")}
    storey = {"height": 180, "weight": 0.3494 * G_INCH, "set": changes}
    return series(
        "Period", [0.1389, 0.1254, 0.0702], periods_of(run(model(plan, [storey], {"C": 3000}, rigid_zones=1)))
    )


def seven_storey():
    """Seven-storey plane frame

    ETABS verification example 7 (SAP2000 1-022), as transcribed in the OpenSees examples; kip and in. The spectrum is
    El Centro's at 5 %. The spectral figures are SAP2000's.
    """
    sections = {1: ((72.3, 3230), (84.4, 3910)), 2: ((62.1, 2670), (72.3, 3230)), 3: ((51.7, 2150), (62.1, 2670))}
    beams = [(47.1, 5120)] * 2 + [(38.3, 4020)] * 2 + [(32.5, 3330)] * 3
    storeys = [
        {
            "height": height,
            "weight": 0.49 * G_INCH,
            "set": {"columns": given(*sections[tier][0]), "C10": given(*sections[tier][1]), "beams": given(*beam)},
        }
        for height, tier, beam in zip([162] * 2 + [156] * 5, [1, 1, 1, 2, 2, 3, 3], beams, strict=True)
    ]
    data = model(frame_plan([0, 360, 720], [0]), storeys, {"steel": 29_500})
    static = run(data | {"loads": {"H": {"x": [2.5, 5, 7.5, 10, 12.5, 15, 20]}}})
    periods = [1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795]
    accelerations = [0.258617, 0.921167, 0.704753, 0.804605, 0.588211, 0.527825, 0.519598]
    cases = {rule: shaken(data, periods, accelerations, 386.4, rule.lower())["cases"]["x+"] for rule in ("SRSS", "CQC")}
    rows = series("Period", periods, periods_of(static), 0.001)
    expected = {"Static": (1.45076, 69.99, 2324.68), "SRSS": (5.436, 261.7, 9864), "CQC": (5.431, 261.5, 9916)}
    for name, case in {"Static": static["cases"]["H"], **cases}.items():
        column = case["members"]["C20"][0]
        found = (case["displacements"][-1][0], column["axial"], column["moment"][1])
        both = zip(("roof", "outer column's force", "its base moment"), expected[name], found, strict=True)
        rows += [Row(f"{name}: {quantity}", one, other, 0.001) for quantity, one, other in both]
    return rows


def three_storey():
    """Three-storey plane frame with rigid zones

    Paz (1985), ETABS verification example 2, as transcribed in a public test suite; kip and in.
    """
    changes = {"columns": given(RIGID * 10, 999), "beams": {"stiffness": RIGID}}
    storey = {"height": 144, "weight": 0.4 * G_INCH, "repeat": 3, "set": changes}
    result = run(model(frame_plan([0, 432], [0], (14, 14), (12, 24)), [storey], {"steel": 29_500}, rigid_zones=1))
    rows = series("Period", [0.4414, 0.1575, 0.1090], periods_of(result), 0.001)
    for number, expected in enumerate([(0.519, 0.934, 1.165), (-1.165, -0.519, 0.934), (0.934, -1.165, 0.519)], 1):
        shape = np.array(result["modes"][number - 1]["shape"])[:, 0]
        unit_mass = shape * np.sign(shape[-1]) / np.sqrt(0.4 * shape @ shape)
        rows += series(f"Mode {number}, floor", expected, unit_mass, 0.001)
    return rows


def chopra_shear_frame():
    """Five-storey shear frame

    Chopra, *Dynamics of Structures*, sections 12.8, 13.2.6 and 13.8, as transcribed in public test suites; kip and
    in. The spectral ordinates are worked back from his forces, so this tests their distribution and combination.
    """
    storey = {"height": 144, "weight": 100 * G_INCH / 386, "stiffness": 31.54, "repeat": 5}
    data = {
        "format": 1,
        "units": {"force": "kip", "length": "in"},
        "storeys": [storey],
        "analysis": {"directions": ["x"]},
    }
    periods = [2.0, 0.6852, 0.4346, 0.3383, 0.2966]
    result = shaken(data, periods, [0.1375, 0.5629, 0.8144, 0.7838, 0.7604], 386, "srss")
    x = result["directions"]["x"]
    masses = [100 * mode["mass_ratio"]["x"] for mode in result["modes"]]
    return [
        *series("Period", periods, periods_of(result)),
        *series("Mass, %, of mode", [87.95, 8.72, 2.42, 0.75, 0.16], masses, margin=0.005),
        *series("Mode 1, floor", [4.90, 9.40, 13.14, 15.82, 17.21], x["modal_forces"][0]),
        *series("Mode 2, floor", [16.934, 22.18, 12.11, -6.31, -20.38], x["modal_forces"][1]),
        Row("Base shear, SRSS", 66.07, x["base_shear"]),
    ]


def chopra_two_storey():
    """Two-storey plane frame under a spectrum

    Chopra (1995), example 13.11 (SAP2000 1-020), as transcribed in public test suites; kip and in; SRSS.
    """
    storeys = [
        {"height": 120, "weight": mass * G_INCH, "set": dict.fromkeys(("columns", "beams"), given(RIGID, inertia))}
        for mass, inertia in [(1.0364, 2000), (0.5182, 1000)]
    ]
    data = model(frame_plan([0, 240], [0]), storeys, {"C": 3000})
    result = shaken(data, [1.562, 0.5868], [0.576, 1.355], 386.4, "srss")
    case = result["cases"]["x+"]
    column = [end["moment"][1] for storey in case["members"]["C00"] for end in (storey, storey["far_end"])]
    return [
        *series("Period", [1.562, 0.5868], periods_of(result), 0.005),
        *series("Displacement of floor", [7.566, 18.81], [floor[0] for floor in case["displacements"]], 0.005),
        *series("Column moment, from the base up,", [12_624, 6792, 6024, 5220], column, 0.005),
        Row("First-floor beam moment", 9792, case["members"]["X0"][0]["moment"][1], 0.005),
    ]
