"""``naadsm-ref audit``."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

import typer

from naadsm_ref.cli import inputs
from naadsm_ref.formats.event_log import read_log
from naadsm_ref.formats.problems import refusal, shown, suggestion
from naadsm_ref.kernel.events import End
from naadsm_ref.oracle.audit.auditor import Auditor
from naadsm_ref.oracle.audit.land import Land
from naadsm_ref.oracle.audit.log import ALL_EVENTS, strangers
from naadsm_ref.oracle.engine import Observation
from naadsm_ref.oracle.tasks import Options, Outcome
from naadsm_ref.oracle.verdict import RankedFinding, Standing, Verdict
from naadsm_ref.reports.verdict import Report, make_room, terminal_text, write_reports
from naadsm_ref.reports.words import counted, printable
from naadsm_ref.scenario.model import Scenario
from naadsm_ref.specification import clauses

EXIT_STATUS = {"pass": 0, "fail": 1, "inconclusive": 3}


@dataclass(frozen=True, repr=False)
class LogVerdict(Verdict):
    outcome: Outcome | None = None

    @property
    def smallest_effect(self) -> float | None:
        return self.outcome.smallest_effect if self.outcome else None


@dataclass(frozen=True)
class LogReport(Report):
    log: str = ""

    @property
    def subject(self) -> str:
        return printable(f"{self.log}, edition {self.verdict.options.edition}")


def command(
    scenario: Annotated[Path, typer.Argument(help="The scenario that was run.")],
    log: Annotated[Path, typer.Argument(help="Its events.jsonl, of any number of runs.")],
    population: inputs.PopulationOption = None,
    edition: inputs.EditionOption = None,
    column: inputs.ColumnOption = None,
    default: inputs.DefaultOption = None,
    encoding: inputs.EncodingOption = None,
    events: Annotated[
        str | None,
        typer.Option(metavar="NAMES", help="The events that the engine logs, if not all."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write verdict.json, verdict.html and junit.xml here."),
    ] = None,
) -> None:
    """Judge an event log: forbidden events, missing events, and frequencies.

    The engine may have used any random numbers. Exit status: 0 the log conforms, 1 it does not,
    2 bad input, 3 no verdict, as when a run is cut off.

    Examples:
      naadsm-ref audit scenario.yaml out/events.jsonl
      naadsm-ref audit scenario.xml events.jsonl --population herds.xml --out verdict
      naadsm-ref audit scenario.yaml events.jsonl --events state,infection,detection
    """
    logged = _event_names(events)
    if out:
        make_room(out)
    model = inputs.load_inputs(scenario, population, edition, column, default, encoding)
    options = Options(model.edition)
    runs, outcome = _audit(model, log, logged, options)
    report = LogReport(
        _verdict(outcome, options), folder=out, log=f"{counted(runs, 'run')} in {log}"
    )
    write_reports(report)
    typer.echo(terminal_text(report))
    raise typer.Exit(EXIT_STATUS[report.verdict.verdict])


def _event_names(given: str | None) -> frozenset[str] | None:
    if given is None:
        return None
    names = {name.strip() for name in given.split(",")}
    for name in sorted(names - ALL_EVENTS):
        message = f"the event {shown(name)} is unknown"
        raise refusal("", "--events", message, suggestion(name, sorted(ALL_EVENTS)))
    return frozenset({*names, End.name})


def _audit(
    scenario: Scenario, log: Path, logged: frozenset[str] | None, options: Options
) -> tuple[int, Outcome]:
    auditor, land = Auditor(logged), Land(scenario)
    runs, cut_off = 0, []
    for run, events in read_log(log):
        if stranger := next(strangers(land, events), None):
            remedy = "Give the scenario and the population that the log was made with"
            raise refusal(log, f"run {run}", printable(stranger), remedy)
        runs += 1
        if ends := [event.day for event in events if isinstance(event, End)]:
            auditor.take(scenario, Observation(ends[0], events=events), run)
        else:
            cut_off.append(run)
    if not runs:
        raise refusal(log, "", "the log holds no events", "Give the events.jsonl of a finished run")
    outcome = auditor.outcome(options.false_alarm_rate)
    if cut_off:
        others = f" and {len(cut_off) - 1} more" if cut_off[1:] else ""
        reason = f"the log is cut off, with no end event, in run {cut_off[0]}{others}"
        outcome = replace(outcome, inconclusive={"DAY-2": reason})
    return runs, outcome


def _verdict(outcome: Outcome, options: Options) -> Verdict:
    """Checks stop at a run's first fault, so a failed audit has tried only part of the log."""
    standings = {}
    for clause in clauses():
        failures = sum(finding.clause == clause for finding in outcome.findings)
        if failures:
            standings[clause] = Standing("fail", failed={"audit": failures})
        elif clause in outcome.inconclusive:
            standings[clause] = Standing("inconclusive", outcome.inconclusive[clause])
        elif clause in outcome.checked:
            standings[clause] = Standing("pass", passed={"audit": 1})
        else:
            reason = outcome.unchecked.get(clause, "a log shows it only through other clauses")
            standings[clause] = Standing("unchecked", reason)
    findings = [RankedFinding(x.clause, x.message, x.details, x.clause) for x in outcome.findings]
    notes = [note for note in outcome.notes if note.partition(":")[0] in outcome.checked]
    return LogVerdict(options, findings=findings, clauses=standings, notes=notes, outcome=outcome)
