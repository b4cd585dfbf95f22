"""`zilzal batch`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import zilzal
from zilzal._cli import output
from zilzal._cli.arguments import CHECK_FAILED, AsJson, Behaviour, Code, Lang
from zilzal._core.text import message
from zilzal._core.units import SI

_INTERRUPTED = 130


def batch(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH...", help="Building and ETABS files, or folders of them.", show_default=False),
    ],
    out: Annotated[Path, typer.Option(metavar="TABLE", help="The table to write: .csv or .xlsx.", show_default=False)],
    sweep: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=VALUES", help="Vary a key of one file: codes.ubc97.Z=0.2,0.3 or 0.1:0.4:0.05."),
    ] = None,
    code: Code = None,
    site: Annotated[
        str | None,
        typer.Option(metavar="CODE", help='For files that name no code: "ubc97: {Z: 0.3, soil: SD, I: 1, R: 5.5}".'),
    ] = None,
    pushover: Annotated[bool, typer.Option("--pushover", help="Push each building, instead of analysing it.")] = False,
    direction: Annotated[
        str | None, typer.Option(metavar="AXIS", help="As in pushover; those of assess by default. The worst is kept.")
    ] = None,
    pattern: Annotated[
        str | None,
        typer.Option(metavar="P", help="mode, roof, code, uniform, adaptive or modal; as in assess by default."),
    ] = None,
    to: Annotated[
        float | None, typer.Option(metavar="D", help="Roof displacement, in each file's unit; 4 % by default.")
    ] = None,
    behaviour: Behaviour = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes; one for each core by default, up to 8.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Use a Dask cluster instead, at tcp://HOST:8786.")
    ] = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each building.")] = 600,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 if a building fails, or could not be judged.")
    ] = False,
    as_json: AsJson = False,
    lang: Lang = "en",
) -> None:
    """Screen many buildings into one table, the worst first."""
    try:
        with output.progress_bar(message("Buildings")):
            result = zilzal.batch(
                paths,
                out,
                sweep=_swept(sweep or []),
                code=code,
                site=site,
                pushover=pushover,
                direction=direction,
                pattern=pattern,
                to=to,
                type=behaviour,
                workers=workers,
                scheduler=scheduler,
                time_limit=time_limit,
                lang=lang,
            )
    except KeyboardInterrupt:
        print(message("Interrupted. The finished rows are kept: run the same command to go on."), file=sys.stderr)
        raise typer.Exit(_INTERRUPTED) from None
    _show(result, as_json)
    output.wrote(out)
    if strict and result.counts.keys() - {"pass", "incomplete"}:
        raise typer.Exit(CHECK_FAILED)


def _swept(written: list[str]) -> dict[str, str]:
    from zilzal._formats.batch.sweep import swept_twice

    sweep: dict[str, str] = {}
    for key, _, values in (each.partition("=") for each in written):
        if key.strip() in sweep:
            raise swept_twice(key)
        sweep[key.strip()] = values
    return sweep


def _show(result: "zilzal.BatchResult", as_json: bool) -> None:
    from zilzal._report.batch import summary

    output.warn(result.warnings)
    if as_json:
        output.print_json(result.to_dict)
    else:
        output.show(summary(result._ranked, result._request.pushover, result.reused), SI)
