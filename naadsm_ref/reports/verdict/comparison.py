"""The verdict of `compare` as plain text: a finding for each column that differs."""

from collections.abc import Iterator

from naadsm_ref.reports.verdict.report import Report
from naadsm_ref.reports.words import counted, printable

SHARE_OF_RUNS = "the share of runs on one side of a value"
COLUMNS_IN_FULL = 10
COLUMNS_NAMED = 60


def comparison_text(report: Report) -> str:
    return "\n".join(map(printable, _lines(report)))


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
