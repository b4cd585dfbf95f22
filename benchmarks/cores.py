"""Times the tower with two pierced cores, design included, beside OpenSeesPy's shells on one small core."""

import resource
import subprocess
import sys

import openseespy.opensees as ops

from benchmarks.timing import report
from tests.buildings import EXAMPLES, bare, core, door, roofs, run
from tests.crosscheck.shells import shell_roofs


def main():
    command = [sys.executable, "-m", "zilzal", "run", str(EXAMPLES / "two-cores.yaml")]
    report("zilzal run on 30 storeys, the whole process", lambda: subprocess.run(command, capture_output=True), 5)
    print(f"Its peak memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB")
    data = bare(core(door(1.6, 1.6)), 10, (-1.2, 2.4))
    print("Zilzal over shells, in x, y and twist:", (roofs(run(data)) / shell_roofs(ops, data, 0.2)).round(3))
    report("Zilzal: a ten-storey core, three cases and modes", lambda: run(data), 9)
    report("OpenSeesPy shells of 0.2 m: the three cases", lambda: shell_roofs(ops, data, 0.2), 1)


if __name__ == "__main__":
    main()
