"""``naadsm-ref explain``."""

from pathlib import Path
from typing import Annotated

import typer

from naadsm_ref.reports.explanation import explain
from naadsm_ref.runs.results import open_results


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder that `run` wrote.")],
    unit: Annotated[str, typer.Option(metavar="ID", help="The unit's id in the population.")],
    run: Annotated[
        int | None,
        typer.Option(metavar="N", help="The iteration. By default, the first to touch the unit."),
    ] = None,
) -> None:
    """Tell why a unit was infected, traced, vaccinated or destroyed, each step with its clause.

    The iteration is replayed from its seed, so the folder needs no event log.

    Examples:
      naadsm-ref explain out --unit 17
      naadsm-ref explain out --unit 17 --run 42
    """
    for line in explain(open_results(folder), unit, run):
        print(line)
