"""Times the Homs example, design included, beside OpenSeesPy's analysis of the same walls."""

import subprocess
import sys
import tempfile
from functools import partial

import openseespy.opensees as ops

import zilzal
from benchmarks.timing import report
from tests.buildings import EXAMPLES, example
from tests.crosscheck.opensees import Model


def main():
    path = EXAMPLES / "homs-six-storey.yaml"
    building, data = zilzal.load(path), example("homs-six-storey")
    result = zilzal.analyse(building).to_dict()

    def peer():
        model = Model(ops, data, result["storeys"])
        model.periods(6)
        for case in result["cases"].values():
            model.solve(case["loads"])

    command = [sys.executable, "-m", "zilzal", "run", str(path)]
    report("zilzal run, the whole process", lambda: subprocess.run(command, capture_output=True, check=True), 7)
    with tempfile.TemporaryDirectory() as folder:
        for form in ("pdf", "html", "xlsx"):
            asked = [*command, "--lang", "ar", "--report", f"{folder}/homs.{form}"]
            report(
                f"The same with an Arabic report as {form}",
                partial(subprocess.run, asked, capture_output=True, check=True),
                5,
            )
    report("zilzal.analyse, with checks and design", lambda: zilzal.analyse(building), 21)
    report("OpenSeesPy: six modes and four cases, no checks or design", peer, 21)


if __name__ == "__main__":
    main()
