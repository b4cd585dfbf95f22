from tests.support.buildings import changed, checks, example, run, value
from tests.verification.rows import Row, series


def homs():
    """Six-storey wall building in Homs

    A. al-Haj Younes, *A typical building solved by hand and compared with JWDQuake 4.0.1*. Units tf, m and cm2; case
    `y-`. The published displacement is the resultant at the slab's corner. Where the text prints too few digits,
    the reference is a separate recomputation with NumPy and OpenSees.
    """
    data = example("homs-six-storey")
    result = run(data)
    storeys, y, members = result["storeys"], result["directions"]["y"], result["cases"]["y-"]["members"]
    slab = run(changed(data, materials={"C200": {"fc": 200, "fy": 4000, "unit_weight": 0}}))["storeys"][0]
    design, drifts = result["design"]["walls"]["W1"][0], result["drifts"]["y-"]
    dead, live = (result["gravity"][case]["members"]["W1"][0]["axial"] for case in ("dead", "live"))
    full = next(each for each in result["combinations"] if each["live"] and each["cases"].get("y-", 0) > 0)
    along_y = run(changed(data, analysis={"drift_measure": "direction"}))["drifts"]["y-"]
    aci = run(changed(data, design={"standard": "aci318-19"}))["design"]["walls"]["W1"][0]
    ratio = checks(result, "wall.boundary-ratio", "W1", "1")[0]
    data["plans"]["typical"]["walls"]["W1"]["reinforcement"] = {"vertical": "2x5T14"}
    meshed = run(data)
    meshed_ratio = checks(meshed, "wall.boundary-ratio", "W1", "1")[0]
    eccentricity = storeys[0]["centre_of_mass"][0] - storeys[0]["centre_of_rigidity"][0]
    return [
        Row("Slab area (its weight at 1 tf/m2)", 217, slab["weight"]),
        *series("Slab centroid, coordinate", [7.242, 7.371], slab["centre_of_mass"]),
        *series("Weight of storey", [269.5] * 5 + [243.25], [storey["weight"] for storey in storeys]),
        Row("Seismic weight", 1590.75, result["weight"]),
        *series("Centre of mass, coordinate", [7.240, 7.379], storeys[0]["centre_of_mass"]),
        *series("The roof's, coordinate", [7.241, 7.375], storeys[5]["centre_of_mass"]),
        *series("Centre of rigidity, coordinate", [8.418, 7.877], storeys[0]["centre_of_rigidity"]),
        Row("Ca", 0.29, value(y["steps"], "Ca")),
        Row("Cv", 0.38, value(y["steps"], "Cv")),
        Row("Approximate period", 0.479, y["period"]["approximate"]),
        Row("Rayleigh period", 0.8438, y["period"]["computed"], published="0.84"),
        Row("Design period", 0.670, y["period"]["design"]),
        Row("Base shear", 200.5, y["base_shear"]),
        Row("Its upper bound", 256.3, value(y["steps"], "V_max")),
        Row("Its lower bound", 50.75, value(y["steps"], "V_min")),
        Row("Top force", 0, y["top_force"]),
        *series("Force on floor", [9.82, 19.64, 29.46, 39.28, 49.10, 53.19], y["forces"]),
        Row("Eccentricity", -1.178, eccentricity),
        Row("With the accidental part", -1.928, eccentricity - y["torsion"]["eccentricity"][0]),
        Row("Worse edge over the mean", 1.196, max(y["torsion"]["edge_to_mean"]), published="not printed"),
        Row("Ax", 1, max(y["torsion"]["Ax"]), 0),
        Row("Top storey, W1 along y", 27.28, members["W1"][5]["shear"][1]),
        Row("Top storey, W2 along y", 25.743, members["W2"][5]["shear"][1]),
        Row("Top storey, W3 along x", -2.839, members["W3"][5]["shear"][0]),
        Row("Top storey, W4 along x", -0.899, members["W4"][5]["shear"][0]),
        Row("Top storey, W5 along x", 3.739, members["W5"][5]["shear"][0]),
        *series(
            "W1 shear, storey", [102.83, 97.79, 87.72, 72.61, 52.46, 27.28], [w["shear"][1] for w in members["W1"]]
        ),
        *series(
            "W1 moment, storey",
            [1542.46, 1182.56, 840.27, 533.25, 279.11, 95.48],
            [-wall["moment"][0] for wall in members["W1"]],
        ),
        Row("W1 dead load at the base", 305.625, dead),
        Row("W1 live load at the base", 48, live),
        Row("N under 1.1(1.2D + E + 0.5L)", 478.7, full["dead"] * dead + full["live"] * live),
        Row("M under it", 1696.7, -full["cases"]["y-"] * members["W1"][0]["moment"][0]),
        Row("Governing N, under 1.1(0.9D - E)", 253.7, design["N"]),
        Row("Governing M", 1696.7, design["M"]),
        Row("Steel in each end, web not counted", 86.8, design["boundary_steel"], 0.01),
        Row("Its ratio, %", 3.5, 100 * ratio["value"], 0.01),
        Row("The limit, %", 2.5, 100 * ratio["limit"]),
        Row("The check fails (1 = yes)", 1, ratio["status"] == "fail", 0),
        Row("Steel with a 2x5T14 mesh counted", 69.7, meshed["design"]["walls"]["W1"][0]["boundary_steel"], 0.02),
        Row("It still fails (1 = yes)", 1, meshed_ratio["status"] == "fail", 0),
        Row("Steel with ACI's factor of 0.9", 80.8, aci["strength_steel"], 0.01, "not printed"),
        Row("Base shear for drift", 159.19, y["drift_base_shear"], published="not printed"),
        Row("Its top force", 9.40, y["drift_top_force"], published="not printed"),
        Row("Elastic roof displacement, cm", 4.3, 100 * drifts[5]["elastic"]),
        Row("Inelastic roof displacement, cm", 13.548, 100 * drifts[5]["inelastic"]),
        Row("The floor below, cm", 10.386, 100 * drifts[4]["inelastic"]),
        Row("The roof along y alone, cm", 13.349, 100 * along_y[5]["inelastic"], published="not printed"),
        Row("Top storey drift, cm", 3.162, 100 * drifts[5]["drift"]),
        Row("Its limit, cm", 7, 100 * drifts[5]["limit"]),
    ]
