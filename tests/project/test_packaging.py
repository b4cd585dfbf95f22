import os
import subprocess
import sys
import zipfile

from tests.support.buildings import EXAMPLES


def test_the_wheel_holds_the_examples_and_runs_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", str(tmp_path)]
    subprocess.run(build, cwd=EXAMPLES.parent, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = (
        "import zilzal as z; z.new('a.yaml', 'homs-six-storey'); print(z.__file__, z.analyse(z.load('a.yaml')).verdict)"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True, check=True
    )
    assert (tmp_path / "site" / "zilzal" / "_app" / "static" / "plan" / "view.js").exists()
    assert done.stdout.strip() == f"{tmp_path / 'site' / 'zilzal' / '__init__.py'} fail"
