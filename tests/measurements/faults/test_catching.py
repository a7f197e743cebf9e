"""A quick subset of the measurements, and the engines that they are made with."""

import shlex
import sys
from pathlib import Path

import pytest

from measurements.faults.__main__ import main
from measurements.faults.catalogue import SOUND, catalogue
from measurements.faults.engines import FULL, PLAIN, FaultyEngine
from measurements.faults.judging import Catch, Suite, first_finding
from measurements.faults.measuring import Bench
from measurements.faults.probabilities import off_by
from naadsm_ref.engines.features import FEATURES
from naadsm_ref.oracle import (
    DrawPlan,
    KernelEngine,
    ProcessEngine,
    Request,
    UnsupportedError,
    verify,
)
from naadsm_ref.oracle.scenarios import seeded_scenario
from naadsm_ref.outputs.variables import Variables

HISTORICAL = [fault for fault in catalogue().values() if fault.historical]
BENCH = Bench()


def everything_about(number):
    scenario = seeded_scenario(1, number, frozenset(FEATURES), "rfc")
    return Request(scenario, DrawPlan("named", 1), FULL.reports, Variables(scenario).names)


def test_the_copy_without_an_edit_is_the_kernel():
    copy = FaultyEngine(SOUND)
    for request in map(everything_about, range(1, 6)):
        assert copy.run(request) == KernelEngine().run(request)


def test_a_fault_leaves_the_kernel_of_its_process_sound():
    request = everything_about(1)
    before = KernelEngine().run(request)
    assert FaultyEngine(catalogue()["unit-and-other-swapped"]).run(request) != before
    assert KernelEngine().run(request) == before


def test_a_plain_engine_gives_nothing_that_it_does_not_declare():
    engine, scenario = FaultyEngine(SOUND, PLAIN), everything_about(1).scenario
    for mode, report in (("named", "states"), ("fixed", "states"), ("own", "events")):
        with pytest.raises(UnsupportedError):
            engine.run(Request(scenario, DrawPlan(mode), frozenset({report})))


@pytest.mark.parametrize("fault", HISTORICAL, ids=lambda fault: fault.name)
def test_a_plain_engine_with_a_historical_fault_fails_a_test_that_the_sound_one_passes(fault):
    suite = BENCH.suite(PLAIN, fault.edition)
    catch = suite.catch(fault)
    assert catch
    (task,) = (task for task in suite.tasks if f"{task.check}/{task.name}" == catch.task)
    assert suite.first_of(SOUND, [task]) is None


@pytest.mark.parametrize("name", ["mortality+0.05", "indirect-older-success-0.05"])
def test_a_probability_that_is_off_by_five_points_is_caught(name):
    (fault,) = (each for each in (*off_by(0.05), *off_by(-0.05)) if each.name == name)
    catch = BENCH.suite(PLAIN, "rfc").catch(fault)
    assert catch.clause == fault.clause
    assert catch.task.startswith("statistics/")


def test_a_fault_that_fails_the_tests_of_many_clauses_is_named_first():
    engine = FaultyEngine(catalogue()["crews-start-a-day-early"])
    verdict = verify(engine, stop_early=True)
    assert len(verdict.with_status("fail")) > 3
    assert verdict.findings[0].clause == "DES-4"


def test_later_checks_do_not_change_the_first_finding():
    suite, fault = BENCH.suite(FULL, "rfc"), catalogue()["unit-and-other-swapped"]
    aimed = list(
        suite.results(fault, [x for x in suite.of("walkthroughs") if "DRW-1" in x.clauses])
    )
    replayed = list(suite.results(fault, suite.of("replay")[:3]))
    assert all(result.outcome.findings for result in replayed)
    assert first_finding(suite.verdict(aimed)).clause == "DRW-1"
    assert first_finding(suite.verdict(aimed + replayed)) == first_finding(suite.verdict(aimed))


@pytest.mark.parametrize("name", ["identical-iterations", "first-detection-leaks"])
def test_replay_tells_a_fault_between_iterations_from_one_within_them(name):
    suite = BENCH.suite(FULL, "rfc")
    assert suite.first_of(catalogue()[name], suite.of("replay")).clause == "DAY-5"


@pytest.mark.parametrize(
    ("name", "check", "task"),
    [
        ("iteration-in-sixteen-bits", "reach", "late-iteration"),
        ("idle-days-copied-to-the-end", "replay", "sparse-3"),
    ],
)
def test_a_fault_that_looks_like_another_is_told_from_it(name, check, task):
    suite, fault = BENCH.suite(FULL, "rfc"), catalogue()[name]
    tasks = [each for each in suite.of(check) if each.name == task]
    assert suite.first_of(fault, tasks).clause == fault.clause


def test_a_fault_can_be_served_as_a_process(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[3])
    words = [sys.executable, "-m", "measurements.faults", "serve", "cleaning-per-animal", "--plain"]
    verdict = verify(ProcessEngine(shlex.join(words)), checks=["walkthroughs"], clauses=["CST-1"])
    assert verdict.engine.reports == {"states", "variables"}
    assert verdict.findings[0].clause == "CST-1"


@pytest.mark.parametrize(
    ("command", "method", "catch", "status", "figure"),
    [
        ("full", "name", Catch("CST-1", "a/b"), 0, "1 of 1 named first"),
        ("full", "name", Catch("CST-2", "a/b"), 1, "0 of 1 named first"),
        ("full", "name", None, 1, "0 of 1 caught"),
        ("caught", "catch", Catch("CST-2", "a/b"), 0, "1 of 1 caught"),
        ("caught", "catch", None, 1, "0 of 1 caught"),
        ("plain", "catch", Catch("CST-2", "a/b"), 0, "1 of 1 caught"),
        ("plain", "catch", None, 1, "0 of 1 caught"),
    ],
)
def test_a_miss_is_a_failure(monkeypatch, capsys, command, method, catch, status, figure):
    monkeypatch.setattr(Suite, "__init__", lambda *_: None)
    monkeypatch.setattr(Suite, method, lambda *_, **__: catch)
    assert main([command, "cleaning-per-animal"]) == status
    assert figure in capsys.readouterr().out


@pytest.mark.parametrize("words", ["serve", "full no-such-fault", "plain --sample -1"])
def test_bad_usage_gives_status_2(words):
    with pytest.raises(SystemExit, match="2"):
        main(words.split())
