import math

import numpy as np

import zilzal
from tests.support.buildings import G, push, springs
from tests.verification.rows import Row, series

ATC40_SPECTRUM = np.array([[0, 0], [0.04877, 2.49], [0.07137, 3.03], [0.09601, 3.39], [0.19914, 3.73]])


def points(curve, data, **request):
    return zilzal.performance(curve, zilzal.from_dict(data), **request).to_dict()["performance"]


def step(point, symbol):
    return next(each["value"] for each in point["steps"] if each["symbol"] == symbol)


def atc40_frame():
    """Performance point of ATC-40's seven-storey frame

    ATC-40, section 8.3.3.3, through SOFiSTiK's benchmark BE36 as quoted in public notes; mm. The reference is the
    fully converged solution; ATC-40's own is graphical. Types A and B and FEMA 440 are a separate recomputation.
    """
    rows = []
    sites = [
        ("SB", 0.40, 0.40, 85.55, "83.36", 9.41, 3.237, 71.5, 76.3, 86.5),
        ("SD", 0.44, 0.64, 150.32, "149.86", 14.63, 3.569, 107.6, 120.3, 141.7),
    ]
    for soil, Ca, Cv, dp, printed, damping, ap, *others in sites:
        data = springs([G], codes={"ubc97": {"Z": 0.4, "Ca": Ca, "Cv": Cv, "I": 1, "R": 8.5}})
        A, B, C = (points(ATC40_SPECTRUM, data, type=each) for each in "ABC")
        rows += [
            Row(f"{soil}, type C: dp", dp, 1e3 * C["atc40"]["Sd"], published=printed),
            Row(f"{soil}, type C: ap, m/s2", ap, G * C["atc40"]["Sa"]),
            Row(f"{soil}, type C: damping, %", damping, step(C["atc40"], "beta_eff")),
        ]
        found = {"type A": A["atc40"], "type B": B["atc40"], "FEMA 440": C["fema440"]}
        rows += [
            Row(f"{soil}, {name}: dp", Sd, 1e3 * found[name]["Sd"]) for name, Sd in zip(found, others, strict=True)
        ]
    return rows


def hinged_cantilever():
    """Cantilever with moment and shear hinges

    CSI, *SAP2000 Software Verification*, example 1-026, model A, as transcribed in a public test suite; kip and
    in. SAP2000 softens the drop; the last displacement is that of a vertical one.
    """
    hinge = {"moment": 1440, "backbone": [[0, 1], [0.04, 4 / 3], [0.04, 1 / 3]]}
    hinge |= {"shear": 70, "shear_backbone": [[0, 1], [1.2, 10 / 7]]}
    data = {
        "format": 1,
        "units": {"force": "kip", "length": "in", "stress": "ksi"},
        "materials": {"C": {"fc": 4, "fy": 60, "E": 3600, "unit_weight": 0}},
        "plans": {"p": {"columns": {"C": {"at": [0, 0], "size": [18, 12], "stiffness": 1, "hinge": hinge}}}},
        "storeys": [{"plan": "p", "height": 24, "weight": 1}],
        "pushover": {"gravity": False},
    }
    result = push(data, to=2)
    curve, first = np.array(result["curve"]), result["events"][0]
    peak = curve[curve[:, 1].argmax()]
    return [
        Row("Force at yield", 60, first["base_shear"]),
        Row("Displacement at yield", 0.018502, first["roof_displacement"]),
        Row("Peak force", 80, peak[1]),
        Row("Displacement at the peak", 1.3847, peak[0]),
        Row("Residual force", 20, curve[-1, 1]),
    ]


def n2_shear_building():
    """Three-storey shear building by N2

    A software test case from the same notes, with 5 % hardening, under EC8 type 1 on ground C at 0.30 g; kN and mm.
    """
    data = springs([100 * G, 100 * G, 80 * G], [80e3, 70e3, 60e3], pushover={"gravity": False, "method": "n2"})
    data["codes"] = {"ec8": {"ag": 0.3, "soil": "C", "spectrum": 1, "I": 1, "q": 3}}
    for storey, height, strength in zip(data["storeys"], (3.5, 3, 3), (1500, 1300, 1000), strict=True):
        storey |= {"height": height, "strength": strength, "hardening": 0.05}
    result = push(data)
    point, drifts = result["performance"]["n2"], 1e3 * np.multiply(result["assessment"]["drift_ratios"], (3.5, 3, 3))
    return [
        Row("Period, s", 0.4899, result["period"]),
        Row("Participation factor", 1.2619, result["participation"]),
        Row("Roof at first yield", 45.82, 1e3 * result["events"][0]["roof_displacement"]),
        Row("T*, s", 0.4960, step(point, "T_star")),
        Row("qu", 1.336, step(point, "qu")),
        Row("Roof displacement", 70.04, 1e3 * point["roof_displacement"]),
        Row("Base shear", 1590, point["base_shear"]),
        *series("Drift of storey", (41.34, 18.05, 10.66), drifts),
    ]


def recalled_examples():
    """N2 and the coefficient method, by arithmetic

    Fajfar's four-storey frame (Earthquake Spectra 16, 2000) is recalled, and was not found in print, so it is no
    validation. Its spectrum has a plateau of 2.5 ag up to 0.6 s. The ASCE 41 rows are a hand calculation; mm.
    """
    rows = []
    for ag, roof in ((0.6, 237), (0.3, 119), (0.15, 59)):
        data = springs([G * mass for mass in (87, 86, 86, 83)], pushover={"shape": [0.28, 0.52, 0.76, 1]})
        data["codes"] = {"ubc97": {"Z": 0.4, "Ca": ag, "Cv": 1.5 * ag, "I": 1, "R": 8.5}}
        found = points(1.34 * np.array([[0, 0], [0.061, 830], [0.4, 830]]), data)["n2"]
        rows.append(Row(f"N2 roof displacement at {ag} g", roof, 1e3 * found["roof_displacement"], 0.012))
    # Two equal floors with this shape have C0 = 1.2.
    data = springs([500, 500], pushover={"shape": [0.5, 1], "provisions": {"Cm": 0.8}})
    data["codes"] = {"asce7-16": {"SDS": 1.0, "SD1": 0.6, "S1": 0.4, "soil": "D", "I": 1, "R": 5, "Cd": 5, "TL": 8}}
    at_yield = 1.2 * 0.25 / 0.9 * G * (0.5 / (2 * math.pi)) ** 2
    found = points([[at_yield, 250], [0.3, 250]], data)["asce41"]
    return [
        *rows,
        Row("ASCE 41: C1", 1.1467, step(found, "C1")),
        Row("ASCE 41: C2", 1.0242, step(found, "C2")),
        Row("ASCE 41: target with C0 = 1.3", 94.8, 1.3e3 * found["Sd"]),
    ]
