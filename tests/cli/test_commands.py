import dataclasses
import io
import json
import pickle
import re
import subprocess
import sys

import pytest
from rich.cells import cell_len
from rich.console import Console
from typer.testing import CliRunner

import zilzal
from tests.support.buildings import EXAMPLES
from tests.support.commands import HOMS, zilzal_command
from zilzal._cli.main import app
from zilzal._core.languages import speaking
from zilzal._report.run.summary import summary
from zilzal._report.writers import terminal


def printed(*arguments):
    """The output of a command that runs in this process, which is quicker than starting another."""
    return CliRunner().invoke(app, list(map(str, arguments))).stdout


def test_summary_opens_with_the_verdict_and_the_failures():
    done = zilzal_command("run", HOMS)
    opening = done.stdout[: done.stdout.index("Storeys")]
    assert (done.returncode, done.stderr) == (0, "")
    assert opening.index("FAILS") < opening.index("W1, storey 1") < opening.index("against at most 2.5 %")


def test_json_is_what_the_python_call_returns_and_strict_reports_the_failure():
    done = zilzal_command("run", HOMS, "--json", "--strict")
    document = json.loads(done.stdout)
    assert done.returncode == 1
    assert document.keys() == zilzal.analyse(zilzal.load(HOMS)).to_dict().keys()
    assert document["weight"] == pytest.approx(1590.75)
    assert list(document)[:2] == ["format", "units"]


def test_new_writes_a_file_that_passes_and_never_overwrites(tmp_path):
    file = tmp_path / "مبنى جديد.yaml"
    assert zilzal_command("new", file).returncode == 0
    done = zilzal_command("run", file, "--strict")
    assert (done.returncode, done.stderr) == (0, "")
    file.write_text("mine")
    assert zilzal_command("new", file, "--example", "homs-six-storey").returncode == 2
    assert [each.read_text() for each in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "absent.yaml", "--json"], "cannot be read"),
        (["run", HOMS, "--code", "ubc97"], "syria-2012-ubc"),
        (["new", "absent/folder.yaml"], "cannot be written"),
        (["new", "any.yaml", "--example", "homs"], "homs-six-storey"),
    ],
)
def test_refusals_exit_with_2_and_no_traceback(arguments, words):
    done = zilzal_command(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr
    assert "Traceback" not in done.stderr


def test_names_are_shown_as_text_on_any_console(tmp_path):
    file = tmp_path / "b.yaml"
    text = HOMS.read_text(encoding="utf-8").replace("W1:", '"[/red]جدار{0}\\e[2J":')
    file.write_text(text.replace("thickness: 0.25}", "thickness: 25}", 1), encoding="utf-8")
    done = zilzal_command("run", file, PYTHONIOENCODING="cp1252")
    assert "[/red]جدار{0}\\x1b[2J" in done.stdout
    assert done.stderr.startswith("warning:")


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_narrow_terminal_breaks_no_bar_mark_and_loses_no_column(language):
    result = zilzal.analyse(zilzal.load(HOMS))._result

    def shown(width):
        with speaking(language):
            terminal.show(summary(result), result.building.units, Console(file=(text := io.StringIO()), width=width))
        return text.getvalue()

    narrow = shown(60)
    assert max(map(cell_len, narrow.splitlines())) <= 60
    assert set(narrow.replace("─", "").split()) == set(shown(200).replace("─", "").split())
    assert {"16T20+6T16", "2xT14@300", "87.0", "1590.75"} <= set(narrow.split())


def test_a_summary_loads_none_of_the_libraries_of_reports():
    script = (
        f"import sys; from zilzal._cli.main import app; app(['run', {str(HOMS)!r}], standalone_mode=False); "
        "print({'matplotlib', 'typst', 'jinja2', 'openpyxl', 'ezdxf'} & sys.modules.keys())"
    )
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", script], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"set()"


def test_help_loads_no_numerics():
    script = (
        "import sys, zilzal._cli.main; print([name for name in ('scipy', 'numpy', 'pydantic') if name in sys.modules])"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.strip()
        == "[]"
    )


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_runs_without_a_warning(path):
    done = CliRunner().invoke(app, ["run", str(path)])
    of_materials = ["walls of another material" in line for line in done.stderr.splitlines()]
    # New walls between old columns are designed with the old strengths, which the engineer must be told.
    assert (done.exit_code, of_materials) == (0, [True] if path.stem == "weak-storey-with-walls" else [])
    assert re.search("^(FAILS|INCOMPLETE|PASSES)", done.stdout, re.MULTILINE)


def test_compare_names_each_codes_force_level():
    path = EXAMPLES / "ten-storey-four-codes.yaml"
    rows = [line.split() for line in printed("compare", path).splitlines()]
    assert {row[0]: row[1] for row in rows[5:9]} == {
        "syria-1995": "allowable",
        "ubc94": "allowable",
        "japan-bsl": "allowable",
        "snip-ii-7-81": "strength",
    }
    document = json.loads(printed("compare", path, "--json"))
    assert document["codes"]["ubc94"] == json.loads(printed("run", path, "--code", "ubc94", "--json"))


def test_results_are_frozen_and_repeatable():
    building = zilzal.load(HOMS)
    result = zilzal.analyse(building)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.weight = 0
    with pytest.raises(ValueError, match="read-only"):
        result.displacements["y-"][0, 0] = 0
    result.to_dict()["checks"].clear()
    assert zilzal.analyse(building).to_dict() == result.to_dict()


def test_an_error_survives_the_trip_from_a_worker_process():
    with pytest.raises(zilzal.InputError) as caught:
        zilzal.from_dict({"format": 1})
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
