import zilzal
from tests.support.buildings import example, run, wall
from tests.verification.rows import Row, series


def coupled_wall():
    """Coupled wall by five models

    G. Jahjah, G. Sheeh Ali and A. Myhoub, *Applications to modelling shear walls in tall buildings*, Tishreen
    University, 2002; top displacement in mm under 10 kN/m. The reference is a separate recomputation. The paper's own
    reference is a coarse mesh, 7 % too stiff at ten storeys and 12 % at four. Its wide-column figures could not be
    reproduced (it misprints the lintel's inertia), and its continuum figure is read from a chart.
    """
    cases = {
        10: [
            (9.802, "9.777"),
            (10.50, "not given"),
            (9.113, "9.061"),
            (10.43, "12.44"),
            (9.738, "9.460"),
            (10.19, "9.96"),
        ],
        4: [
            (0.5165, "0.5115"),
            (0.582, "not given"),
            (0.4327, "0.4230"),
            (0.5735, "0.7052"),
            (0.5133, "0.4773"),
            (0.5295, "0.525"),
        ],
    }
    rows = []
    for storeys, expected in cases.items():
        data = example("coupled-wall")
        data["storeys"][0]["repeat"] = storeys
        result = zilzal.wall(zilzal.from_dict(data), "W", 10, mesh=0.5).to_dict()
        coarse, *simple = result["models"].items()
        found = [
            ("membrane, 0.5 m bilinear", coarse[1]),
            ("membrane, converged", result["converged"]["displacements"]),
            *simple,
        ]
        for (model, floors), (value, published) in zip(found, expected, strict=True):
            tolerance = 0.02 if model == "equivalent_membrane" else 0.01
            rows.append(Row(f"{storeys} storeys: {model}", value, 1e3 * floors[-1], tolerance, published))
        if storeys == 10:
            profile = [0.407, 1.164, 2.127, 3.204, 4.337, 5.486, 6.620, 7.722, 8.781, 9.802]
            printed = ["0.391", "1.15", "2.11", "3.20", "4.34", "5.49", "6.63", "7.73", "8.79", "9.82"]
            floors = series("The 0.5 m mesh, floor", profile, [1e3 * each for each in coarse[1]], 0.01)
            rows += [row._replace(published=each) for row, each in zip(floors, printed, strict=True)]
    return rows


def planar_walls():
    """Planar walls

    ETABS verification example 15a, as transcribed in the OpenSees examples; top displacement in inches under 100 kip.
    The reference is SAP2000's fine mesh; ETABS's single panel for each storey stands beside it.
    """
    rows = []
    for storeys, length, fine, etabs in [
        (6, 120, 2.4287, "2.3921"), (6, 360, 0.1031, "0.0986"), (6, 720, 0.0186, "0.0172"),
        (3, 120, 0.3205, "0.3071"), (3, 360, 0.0187, "0.0170"), (3, 720, 0.0052, "0.0046"),
        (1, 120, 0.0185, "0.0145"), (1, 360, 0.0029, "0.0025"), (1, 720, 0.0013, "0.0011"),
    ]:  # fmt: skip
        data = {
            "format": 1,
            "units": {"force": "kip", "length": "in", "stress": "ksi"},
            "materials": {"C": {"fc": 4, "fy": 60, "E": 3000, "unit_weight": 0}},
            "plans": {"p": {"walls": {"W": wall(0, 0, length, 0, 12)}}},
            "storeys": [{"plan": "p", "height": 120, "repeat": storeys}],
            "loads": {"P": {"x": [0] * (storeys - 1) + [100]}},
            "analysis": {"directions": ["x"], "wall_model": "membrane", "stiffness": {"walls": 1}},
        }
        top = run(data)["cases"]["P"]["displacements"][-1][0]
        rows.append(Row(f"{storeys} storeys, {length} in long", fine, top, 0.015, etabs, margin=0.00005))
    return rows
