"""The four-storey house of the manual, and the command line to run it with."""

import os
import re
import subprocess
import sys

import pytest
import yaml

import zilzal
from tests.support.buildings import EXAMPLES

_MANUAL = (EXAMPLES.parent / "docs" / "getting-started.md").read_text(encoding="utf-8")
HOUSE = re.search(r"```yaml\n(.*?)```", _MANUAL, re.DOTALL)[1]
# In tf: four slabs, and four walls over three and a half storeys.
HOUSE_WEIGHT = 4 * 16 * 11 * 0.95 + 3.5 * 4 * (5 * 0.25 * 3.2 * 2.5)


def house(*edits):
    """Its data, after pairs of old and new text."""
    text = HOUSE
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return yaml.safe_load(text)


def refused(call, *arguments):
    with pytest.raises(zilzal.InputError) as caught:
        call(*arguments)
    return str(caught.value)


def command(*arguments, limits=None, stdout=subprocess.PIPE):
    """`limits` are by the names of the `resource` module, such as RLIMIT_AS."""
    resource = pytest.importorskip("resource") if limits else None

    def limit():
        for name, most in limits.items():
            resource.setrlimit(getattr(resource, name), (most, most))

    return subprocess.run(
        [sys.executable, "-m", "zilzal", *map(str, arguments)],
        stdout=stdout,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=limit if limits else None,
        check=False,
    )
