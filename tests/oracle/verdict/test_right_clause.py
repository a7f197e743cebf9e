"""Which finding comes first, and which are said to follow from it."""

from dataclasses import dataclass, replace

from naadsm_ref.engines.kernel import EVERYTHING
from naadsm_ref.oracle import DrawPlan, KernelEngine, Observation, verify
from naadsm_ref.oracle.checks.replay.trial import Comparison, Trial
from naadsm_ref.oracle.checks.running import Result
from naadsm_ref.oracle.checks.tasks import Evidence, Finding, Options, Outcome
from naadsm_ref.oracle.verdict.judging import judge
from naadsm_ref.reports.verdict import Report, terminal_text, write_reports
from naadsm_ref.specification import clauses
from tests.oracle.helpers import scenario, unit


class KeepsItsFirstDisease:
    """A cache by the name of a production type, which outlives the request."""

    capabilities = EVERYTHING

    def __init__(self):
        self.restart()

    def restart(self):
        self._diseases = {}

    def run(self, request):
        types = {
            name: replace(rules, disease=self._diseases.setdefault(name, rules.disease))
            for name, rules in request.scenario.production_types.items()
        }
        stale = replace(request.scenario, production_types=types)
        return KernelEngine().run(replace(request, scenario=stale))


def test_a_failure_that_a_fresh_engine_does_not_repeat_is_one_between_requests(tmp_path):
    verdict = verify(KeepsItsFirstDisease(), checks=["walkthroughs"], clauses=["DIS-2", "DAY-5"])
    assert {finding.clause for finding in verdict.findings} == {"DAY-5"}
    report = Report(verdict, folder=tmp_path)
    write_reports(report)
    case = report.findings[0].case
    assert verify(KeepsItsFirstDisease(), case=case).findings[0].clause == "DAY-5"
    assert verify(KernelEngine(), case=case).passed


def test_a_fault_between_requests_fails_a_selection_that_leaves_its_clause_out():
    assert not verify(KeepsItsFirstDisease(), checks=["walkthroughs"], clauses=["DIS-2"]).passed


class Overlooks:
    """Its search never finds unit B."""

    capabilities = replace(EVERYTHING, reports=frozenset({"events"}))

    def run(self, request):
        units = request.scenario.population
        east = units.east.copy()
        east[units.row_of["B"]] = 900
        moved = replace(request.scenario, population=replace(units, east=east))
        return KernelEngine().run(replace(request, scenario=moved))


def blamed(*others):
    contact = {"rate": 1, "fixed_rate": True, "distance": 5}
    units = [unit("A", state="clinical"), unit("B", 4), *others]
    top = {"start": {"quarantined": ["B"]}}
    of = scenario(units, top, contacts={"indirect": {"Cattle": contact}})
    return Comparison(Trial(of, DrawPlan("fixed", value=0.1)), Overlooks()).finding().clause


def test_a_shipment_to_another_of_the_tied_units_points_to_the_tie():
    assert blamed(unit("C", 6)) == "CON-9"


@dataclass
class Named:
    clauses: tuple
    check: str = "walkthroughs"
    name: str = "one"


def failed(*ids, check="walkthroughs", is_isolated=False):
    finding = Finding(ids[0], "Wrong", is_isolated=is_isolated)
    return Result(Named(ids, check), Outcome(frozenset(ids), [finding]))


def judged(*results):
    return judge(results, EVERYTHING, Options(), list(clauses()), (), True)


def test_findings_are_not_grouped_without_a_log_and_each_has_its_rerun(tmp_path):
    others = [f"DES-{n}" for n in range(1, 12)]
    verdict = judged(failed("CON-9"), *(failed(clause, "CON-9") for clause in others))
    assert all(finding.cause == finding.clause for finding in verdict.findings)
    assert terminal_text(Report(verdict, folder=tmp_path)).count("rerun:") == 12


def test_a_fault_of_size_goes_first_only_if_it_can_explain_the_earlier_failures():
    far = failed("CON-7", check="reach", is_isolated=True)
    assert judged(failed("CON-6", "CON-7"), far).findings[0].clause == "CON-7"
    assert judged(failed("DET-2"), far).findings[0].clause == "DET-2"


def test_a_later_check_settles_which_of_two_failed_walkthroughs_comes_first():
    def parted(clause):
        evidence = Evidence(scenario(), Observation(7, events=[]))
        return Result(
            Named((), "replay"), Outcome(findings=[Finding(clause, "Wrong", (), evidence)])
        )

    for clause in ("CON-2", "DET-2"):
        verdict = judged(failed("CON-2"), failed("DET-2"), parted(clause))
        assert verdict.findings[0].clause == clause
