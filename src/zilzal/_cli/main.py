"""The commands. Each takes a request, calls the API and shows the result; heavy imports wait until then."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import zilzal
from zilzal._cli import output, streams
from zilzal._cli.arguments import (
    CHECK_FAILED,
    REFUSED,
    Along,
    AsJson,
    Behaviour,
    Code,
    File,
    Lang,
    PushTo,
    ReportTo,
    Strict,
)
from zilzal._cli.batch import batch
from zilzal._cli.size import size
from zilzal._cli.words import as_meant
from zilzal._core.text import message

if TYPE_CHECKING:
    from zilzal._report.writers.blocks import Block

app = typer.Typer(
    help="Seismic analysis and design of reinforced-concrete buildings.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _version(asked: bool) -> None:
    if asked:
        print(f"zilzal {zilzal.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write.", show_default=False)],
    example: Annotated[
        str, typer.Option(metavar="NAME", help="A shipped example, such as homs-six-storey.")
    ] = "starter",
    lang: Lang = "en",
) -> None:
    """Write a commented building file to start from."""
    from zilzal._formats.examples import write_example

    write_example(file, example)
    print(message('Wrote {file}. Edit it, then: zilzal run "{file}"', file=file))


@app.command()
def run(
    file: File,
    code: Code = None,
    strict: Strict = False,
    as_json: AsJson = False,
    report: ReportTo = None,
    lang: Lang = "en",
) -> None:
    """Analyse, design and check a building."""
    from zilzal._report.run.summary import summary

    building = output.load(file)
    result = zilzal.analyse(building, code)
    _conclude(result, summary(result._result), building, strict, as_json, report, lang)


@app.command()
def compare(file: File, as_json: AsJson = False, report: ReportTo = None, lang: Lang = "en") -> None:
    """Put every code in the file side by side."""
    from zilzal._report.compare import summary

    building = output.load(file)
    result = zilzal.compare(building)
    output.warn(result.warnings, already=building.warnings)
    output.present(result, summary(result._subject), building, as_json, report, lang)


@app.command()
def wall(
    file: File,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The wall's name.", show_default=False)],
    load: Annotated[float, typer.Option(metavar="W", help="Per unit height on its 'from' edge, in the file's units.")],
    mesh: Annotated[
        float | None, typer.Option(metavar="SIZE", help="Show plain bilinear elements of this size as the membrane.")
    ] = None,
    as_json: AsJson = False,
    report: ReportTo = None,
    lang: Lang = "en",
) -> None:
    """Run one wall alone through five models."""
    from zilzal._report.wall_models import summary

    building = output.load(file)
    result = zilzal.wall(building, name, load, mesh)
    output.present(result, summary(result._study), building, as_json, report, lang)


@app.command()
def reduce(
    file: File,
    lump: Annotated[int, typer.Option(metavar="N", help="Floors to merge up the height: 3, 5 or 7.")] = 3,
    as_json: AsJson = False,
    lang: Lang = "en",
) -> None:
    """Show what braced frames, equivalent columns and lumping would say."""
    from zilzal._report.reductions import summary

    building = output.load(file)
    result = zilzal.reduce(building, lump)
    if as_json:
        output.print_json(result.to_dict)
    else:
        output.show(summary(result._study), building._structure.units)


@app.command()
def pushover(
    file: File,
    direction: Along = None,
    pattern: Annotated[str, typer.Option(metavar="P", help="mode, roof, code, uniform, adaptive or modal.")] = "mode",
    to: PushTo = None,
    eccentricity: Annotated[
        float, typer.Option(metavar="E", help="Shift the masses across the push by this share of the floor, as 0.05.")
    ] = 0.0,
    behaviour: Behaviour = None,
    code: Code = None,
    strict: Strict = False,
    as_json: AsJson = False,
    report: ReportTo = None,
    lang: Lang = "en",
) -> None:
    """Find the capacity curve and the performance point of one push."""
    from zilzal._report.pushover.summary import summary

    building = output.load(file)
    with output.progress_bar(message("Pushover")):
        result = zilzal.pushover(building, direction, pattern, to, behaviour, code, eccentricity)
    _conclude(result, summary(result._study), building, strict, as_json, report, lang)


@app.command()
def assess(
    file: File,
    pattern: Annotated[
        str | None, typer.Option(metavar="P", help="As for pushover; by default mode, or modal if higher modes matter.")
    ] = None,
    to: PushTo = None,
    behaviour: Behaviour = None,
    code: Code = None,
    strict: Strict = False,
    as_json: AsJson = False,
    report: ReportTo = None,
    lang: Lang = "en",
) -> None:
    """Judge a building by pushes along both axes, in both senses, with accidental torsion."""
    from zilzal._report.pushover.summary import summary

    building = output.load(file)
    with output.progress_bar(message("Pushover")):
        result = zilzal.assess(building, pattern, to, behaviour, code)
    _conclude(result, summary(result._study), building, strict, as_json, report, lang)


@app.command()
def performance(
    curve: Annotated[Path, typer.Argument(metavar="CURVE", help="Roof displacement and base shear, as CSV or XLSX.")],
    file: File,
    behaviour: Behaviour = None,
    direction: Along = None,
    code: Code = None,
    strict: Strict = False,
    as_json: AsJson = False,
    report: ReportTo = None,
    lang: Lang = "en",
) -> None:
    """Find the performance point of a curve from any program."""
    from zilzal._report.pushover.summary import summary

    building = output.load(file)
    result = zilzal.performance(curve, building, behaviour, direction, code)
    _conclude(result, summary(result._study), building, strict, as_json, report, lang)


@app.command()
def convert(
    source: Annotated[Path, typer.Argument(metavar="IN", help=".yaml, .json, .e2k, .$et or .dxf", show_default=False)],
    target: Annotated[Path, typer.Argument(metavar="OUT", help=".yaml, .json, .e2k, .dxf or .py", show_default=False)],
    layer: Annotated[
        list[str] | None, typer.Option(metavar="ROLE=NAME", help="A layer of a DXF drawing, such as walls=A-WALL.")
    ] = None,
    units: Annotated[str | None, typer.Option(metavar="UNIT", help="Of a DXF drawing: mm, cm, m, in or ft.")] = None,
    lang: Lang = "en",
) -> None:
    """Exchange a building with ETABS, CAD or OpenSees."""
    layers: dict[str, list[str]] = {}
    for role, _, name in (each.partition("=") for each in layer or ()):
        layers.setdefault(role.strip(), []).append(name.strip())
    result = zilzal.convert(source, target, lang, layers, units)
    output.warn(result.warnings)
    if result.expected:
        print(message("After the import, ETABS should show about these:"), *result.expected, sep="\n  ")
    output.wrote(target)


app.command()(size)
app.command()(batch)


@app.command("app")
def editor(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="A building, ETABS or DXF file.", show_default=False)
    ] = None,
    port: Annotated[
        int | None, typer.Option(metavar="N", min=0, max=65535, help="A free one by default.", show_default=False)
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    lang: Lang = "en",
) -> None:
    """Draw a building and watch the results follow."""
    from zilzal._app.launch import launch

    launch(file, port, not no_browser)


def _conclude(
    result: "zilzal.Analysis | zilzal.PerformanceResult | zilzal.AssessmentResult",
    summary: Iterable["Block"],
    building: "zilzal.Building",
    strict: bool,
    as_json: bool,
    report: Path | None,
    lang: str,
) -> None:
    """Show a result that has a verdict, and exit as --strict asks."""
    output.warn(result.warnings, already=building.warnings)
    output.present(result, summary, building, as_json, report, lang)
    if strict and result.verdict == "fail":
        raise typer.Exit(CHECK_FAILED)


def main() -> None:
    streams.use_utf8()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its pools are slow to start, and never used
    try:
        with streams.flushing():
            app(as_meant(sys.argv[1:], expand=os.name == "nt"), prog_name="zilzal")
    except zilzal.InputError as error:
        with suppress(OSError):  # standard error may be on the full disk too
            for problem in error.problems:
                print(message("error: {problem}", problem=problem), file=sys.stderr)
        sys.exit(REFUSED)
