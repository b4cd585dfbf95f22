from tests.support.buildings import run, springs, value
from tests.verification.rows import Row, series


def ubc97_zone_4():
    """UBC 97 in zone 4

    Bentley, *STAAD.Pro Help*, verification example "V. UBC 1997 Static Seismic". Four storeys of 4 m and 200 kN. The
    source falls back on the approximate period, which is `computed_period: none`. The last rows cap its computed
    1.286 s at 1.3 Ta instead, against a hand calculation.
    """

    def along_x(period):
        code = {"Z": 0.4, "soil": "SC", "Na": 1.5, "Nv": 2, "I": 1, "R": 3.5, "computed_period": period}
        return run(springs([200] * 4, height=4, system="frames", codes={"ubc97": code}))["directions"]["x"]

    x, capped = along_x("none"), along_x(1.286)
    bounds = {"Ca": 0.6, "Cv": 1.12, "Ta": 0.585, "V_period": 437.6, "V_max": 342.86, "V_min": 52.8, "V_zone4": 146.3}
    return [
        *(Row(symbol, expected, value(x["steps"], symbol), 0.001) for symbol, expected in bounds.items()),
        Row("Base shear", 342.86, x["base_shear"], 0.001),
        Row("Top force", 0, x["top_force"]),
        *series("Force on floor", [34.286, 68.571, 102.857, 137.143], x["forces"], 0.001),
        Row("Capped period", 0.760, capped["period"]["design"], 0.001, "not printed"),
        Row("Its base shear", 336.7, capped["base_shear"], 0.001, "not printed"),
        Row("Its top force", 17.9, capped["top_force"], 0.002, "not printed"),
    ]


def ubc97_dual_system():
    """UBC 97 in zone 2B

    A published design spreadsheet ("1997 UBC Lateral") for a dual system 191 ft high, on soil SB, with I = 1.25 and
    R = 6.5. It prints three decimals.
    """
    code = {"Z": 0.2, "soil": "SB", "I": 1.25, "R": 6.5}
    x = run(springs([1], height="191 ft", system="dual", codes={"ubc97": code}))["directions"]["x"]
    return [
        Row("Period", 1.03, x["period"]["design"], margin=0.005),
        Row("V / W", 0.037, x["base_shear"], margin=0.0005),
        Row("Greatest V / W", 0.096, value(x["steps"], "V_max"), margin=0.0005),
        Row("Least V / W", 0.028, value(x["steps"], "V_min"), margin=0.00051),
    ]
