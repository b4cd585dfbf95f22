"""Running the command line."""

import os
import subprocess
import sys

from tests.support.buildings import EXAMPLES

HOMS = EXAMPLES / "homs-six-storey.yaml"


def zilzal_command(*arguments, **environment):
    command = [sys.executable, "-m", "zilzal", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | environment, check=False)
