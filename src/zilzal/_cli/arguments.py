"""The arguments, options and exit statuses that commands share."""

from pathlib import Path
from typing import Annotated

import typer

from zilzal._cli import output

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A building file, or an ETABS text file.", show_default=False)
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of the summary.")]
Code = Annotated[str | None, typer.Option(metavar="ID", help="One of the file's codes; the first by default.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 if a check fails.")]
Along = Annotated[str | None, typer.Option(metavar="AXIS", help="x (default), y, -x, -y; u, v for its own axes.")]
Behaviour = Annotated[str | None, typer.Option("--type", metavar="A|B|C", help="ATC-40's type; B by default.")]
PushTo = Annotated[float | None, typer.Option(metavar="D", help="Roof displacement; 4 % of the height by default.")]
ReportTo = Annotated[Path | None, typer.Option(metavar="OUT", help="Also write a report: .html, .pdf or .xlsx.")]
Lang = Annotated[
    str, typer.Option(metavar="en|ar", envvar="ZILZAL_LANG", callback=output.speak, help="Of reports and messages.")
]
CHECK_FAILED, REFUSED = 1, 2
