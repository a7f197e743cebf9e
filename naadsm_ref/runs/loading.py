"""Loading, as the public API offers it."""

from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path

from naadsm_ref.formats import loading
from naadsm_ref.scenario.model import Scenario


def load(
    scenario: str | PathLike[str] | None = None,
    population: str | PathLike[str] | None = None,
    *,
    edition: str | None = None,
    columns: Mapping[str, str] | None = None,
    defaults: Mapping[str, str] | None = None,
    encoding: str | None = None,
    on_note: Callable[[str], None] | None = None,
) -> Scenario:
    """Read and check a scenario: JSON, YAML or NAADSM XML, or the bundled example if None.

    `population` is a CSV or herd XML file to use in place of the scenario's own. `columns`,
    `defaults` and `encoding` help to read it, as the command line's options of those names do.
    `on_note` is told of each thing that had to be assumed. Bad input raises `InputError`.
    """
    return loading.load(
        None if scenario is None else Path(scenario),
        None if population is None else Path(population),
        edition=edition,
        columns=columns,
        defaults=defaults,
        encoding=encoding,
        on_note=on_note,
    )
