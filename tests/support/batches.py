"""Buildings and tables for tests of a batch."""

import csv
import json
import math
from pathlib import Path

from tests.support.buildings import springs
from zilzal._api.batching import rows as worker_rows
from zilzal._api.batching.job import Job
from zilzal._api.batching.planning import request_of

G, WEIGHT, STIFFNESS = 9.80665, 1000, 20_000
UBC = {"Z": 0.3, "soil": "SD", "I": 1, "R": 5, "rho": 1}  # Ca = 0.36 and Cv = 0.54, by Tables 16-Q and 16-R
ANALYSIS = request_of(False, None, None, None, None, None)


def hut(height=3.0, **sections):
    """One storey on the plateau of UBC 97's spectrum."""
    return springs([WEIGHT], [STIFFNESS], height, codes={"ubc97": dict(UBC)}) | sections


def hut_shortfall(height=3.0, Ca=0.36):
    """V = 2.5 Ca W / R (Eq. 30-5), and the drift 0.7 R V / k (Eq. 30-17) against 0.025 h."""
    return 0.7 * 2.5 * Ca * WEIGHT / STIFFNESS / (0.025 * height)


def save(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(data, ensure_ascii=False).replace("\uffff", "\\uffff"), encoding="utf-8")
    return path


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def by_file(rows):
    return {Path(row.get("file") or row["File"]).name: row for row in rows}


def row_of(data, pushover=False, direction=None, pattern=None, to=None):
    """In this process, and in SI."""
    request = request_of(pushover, None, direction, pattern, to, None)
    return worker_rows.row_of(Job("a.json", json.dumps(data).encode(), (), request))


def yielding(height, stiffness=4000, strength=200):
    data = hut(pushover={"gravity": False, "method": "n2"})
    return data | {"storeys": [{"height": height, "weight": WEIGHT, "stiffness": stiffness, "strength": strength}]}


def equal_displacement(stiffness=4000):
    """Past the corner period N2 demands the elastic displacement, with Sa = Cv / T."""
    period = 2 * math.pi * math.sqrt(WEIGHT / G / stiffness)
    return 0.54 / period * G * (period / (2 * math.pi)) ** 2
