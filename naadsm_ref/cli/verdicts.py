"""How the commands that judge hand over a verdict."""

from pathlib import Path
from typing import Annotated, NoReturn

import typer

from naadsm_ref.reports.verdict import Report, write_reports

EXIT_STATUS = {"pass": 0, "fail": 1, "inconclusive": 3}

OutOption = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Write verdict.json, verdict.html and junit.xml here."),
]


def deliver(report: Report, text: str) -> NoReturn:
    write_reports(report)
    print(text)
    raise typer.Exit(EXIT_STATUS[report.verdict.verdict])
