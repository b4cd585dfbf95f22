"""`zilzal size`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import zilzal
from zilzal._cli import output
from zilzal._cli.arguments import CHECK_FAILED, AsJson, Code, File, Lang, ReportTo
from zilzal._core.text import message


def size(
    file: File,
    target: Annotated[Path, typer.Argument(metavar="OUT", help="The new file: .yaml or .json.", show_default=False)],
    code: Code = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if every design fails a check.")] = False,
    as_json: AsJson = False,
    report: ReportTo = None,
    lang: Lang = "en",
) -> None:
    """Search for the cheapest walls that pass."""
    from zilzal._api.sizing import writable
    from zilzal._report.sizing import summary

    building = output.load(file)
    # A wrong name is refused before the long search, not after it.
    writable(building._structure, target)
    if report:
        from zilzal._report.writers.forms import FORMS

        writable(building._structure, report, FORMS)
    with output.progress_bar(message("Sizing the walls")):
        result = zilzal.size(building, code)
    output.warn(result.warnings, already=building.warnings)
    if result.passes:
        output.kept(target, result.write(target))
    output.present(result, summary(result._study), building, as_json, report, lang)
    if result.passes:
        output.wrote(target)
        return
    print(message("{file} was not written, because no design passes.", file=target), file=sys.stderr)
    if strict:
        raise typer.Exit(CHECK_FAILED)
