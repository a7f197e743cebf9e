"""``naadsm-ref compare``."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from naadsm_ref.oracle.statistics.comparison import compare_tables
from naadsm_ref.oracle.statistics.summaries import read_summary
from naadsm_ref.oracle.tasks import Options, Outcome
from naadsm_ref.oracle.verdict import RankedFinding, Standing, Verdict
from naadsm_ref.reports.verdict import Report, make_room, write_reports
from naadsm_ref.reports.words import counted, printable

EXIT_STATUS = {"pass": 0, "fail": 1, "inconclusive": 3}
COLUMNS_IN_FULL = 10
COLUMNS_NAMED = 60

Results = Annotated[Path, typer.Argument(help="A result folder or a summary CSV file.")]


@dataclass(frozen=True, repr=False)
class ComparisonVerdict(Verdict):
    effect: float | None = None

    @property
    def smallest_effect(self) -> float | None:
        return self.effect


@dataclass(frozen=True)
class ComparisonReport(Report):
    sides: str = ""

    @property
    def subject(self) -> str:
        return printable(self.sides)

    @property
    def power(self) -> str | None:
        effect = self.verdict.smallest_effect
        if effect is None:
            return None
        return (
            f"Smallest detectable effect: {effect:.2g} in the share of runs on one side of a "
            "value, nine times in ten. False alarms: at most 1% of comparisons."
        )


def command(
    a: Results,
    b: Results,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write verdict.json, verdict.html and junit.xml here."),
    ] = None,
) -> None:
    """Judge whether two sets of results agree in distribution.

    Every column that both have is compared, at a false-alarm rate of 1% over all of them.
    The exit status is 0 if they agree, 1 if they differ, and 3 if there are too few runs or
    no shared column.

    Examples:
      naadsm-ref compare out other-out
      naadsm-ref compare out recorded.csv --out comparison
    """
    if out:
        make_room(out)
    notes: list[str] = []
    outcome = compare_tables(read_summary(a, notes.append), read_summary(b, notes.append))
    report = ComparisonReport(_verdict(outcome, notes), folder=out, sides=f"{a} against {b}")
    write_reports(report)
    for line in _lines(report):
        typer.echo(printable(line))
    raise typer.Exit(EXIT_STATUS[report.verdict.verdict])


def _verdict(outcome: Outcome, notes: list[str]) -> Verdict:
    findings = [RankedFinding(x.clause, x.message, x.details, x.clause) for x in outcome.findings]
    clauses = {x: Standing("pass", passed={"statistics": 1}) for x in sorted(outcome.checked)}
    clauses |= {x.clause: Standing("fail", failed={"statistics": 1}) for x in findings}
    clauses |= {x: Standing("inconclusive", why) for x, why in outcome.inconclusive.items()}
    return ComparisonVerdict(
        Options(),
        findings=findings,
        clauses=clauses,
        notes=[*notes, *outcome.notes],
        effect=outcome.smallest_effect,
    )


def _lines(report: Report) -> Iterator[str]:
    verdict = report.verdict
    for entry in report.findings[:COLUMNS_IN_FULL]:
        yield f"FAIL {entry.finding.clause}  {entry.finding.message}"
        yield from (f"  {line}" for line in entry.lines())
        yield ""
    rest = verdict.findings[COLUMNS_IN_FULL:]
    yield from (f"FAIL {each.clause}  {each.message}" for each in rest[:COLUMNS_NAMED])
    if len(rest) > COLUMNS_NAMED:
        yield f"and {len(rest) - COLUMNS_NAMED} more columns; --out lists them all"
    yield from (f"note: {note}" for note in verdict.notes)
    yield f"{verdict.verdict.upper()}: {report.subject}"
    if verdict.findings:
        yield (
            f"The two differ in {counted(len(verdict.findings), 'column')}. A clause is the rule "
            "most directly behind its column; the cause may lie earlier."
        )
    yield from (f"No verdict: {reason}." for reason in report.reasons("inconclusive"))
    if report.power:
        yield report.power
