"""Times the sizing of Homs, and measures how near the descent comes to the cheapest design."""

import time

import numpy as np

import zilzal
from tests.support.buildings import box_plan, building, example, wall

CASES = 10


def sized(data, **sizing):
    return zilzal.size(zilzal.from_dict(data | {"sizing": data.get("sizing", {}) | sizing})).to_dict()


def small_case(seed):
    """Two storeys, with two walls free: about two thousand designs, far more than the descent may analyse."""
    random = np.random.default_rng(seed)
    plan = box_plan(20, 12, 8, dead=float(random.uniform(20, 30)))
    west, east = (random.integers(13, 19, 2) / 4).tolist()
    plan["walls"] |= {"W": wall(0, 4, 0, 4 + west), "E": wall(20, 3, 20, 3 + east)}
    thickness = {"min": 0.2, "max": 0.3, "step": 0.1}
    walls = {
        "W": {"locked": False, "length": {"min": 3.5, "max": 5, "step": 0.75}, "web_steel": ["2xT14@200"]},
        "E": {"locked": ["end_columns", "web_steel"], "length": {"min": 3.5, "max": 5, "step": 0.75}},
    }
    limits = {"locked": True, "thickness": thickness, "end_width": {"max": 0.3}}
    code = {("syria-2012-ubc", "ubc97")[seed % 2]: {"Z": 0.3, "soil": "SD", "I": 1, "R": 4.5}}
    return building(plan, 2, codes=code, sizing={"limits": limits, "walls": walls})


def main():
    for analyses in (300, 1500):
        start = time.process_time()
        result = sized(example("homs-six-storey"), analyses=analyses)
        seconds, costs = time.process_time() - start, [result[key]["cost"] for key in ("before", "after")]
        print(f"Homs, {result['analyses']} analyses: {seconds:.1f} s, cost {costs[0]:.0f} to {costs[1]:.0f}")
    print("Seed  Designs  Cheapest  Excess after 300 analyses, and after 100")
    for seed in range(CASES):
        whole, *descents = (sized(small_case(seed), analyses=analyses) for analyses in (100_000, 300, 100))
        assert whole["exhaustive"]
        assert not any(each["exhaustive"] for each in descents)
        least = whole["after"]["cost"]
        excess = [f"{e['after']['cost'] / least - 1:8.2%}" if not e["blocking"] else "   fails" for e in descents]
        print(f"{seed:4}{whole['analyses']:9}{least:10.0f}", *excess, "(none passes)" if whole["blocking"] else "")


if __name__ == "__main__":
    main()
