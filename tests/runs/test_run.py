import csv
import hashlib
import json
import os
import sys

import jsonschema
import pytest

import naadsm_ref
from naadsm_ref.bundle import bundled
from naadsm_ref.reports import progress
from naadsm_ref.runs.folder import claim
from naadsm_ref.scenario.document import from_document
from tests.helpers import cli
from tests.runs.helpers import chain, chain_document, contents, rows_in, save, start


@pytest.fixture
def scenario(tmp_path):
    return save(chain(), tmp_path / "chain.json")


def table(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_files_follow_the_contract(scenario, tmp_path, capsys):
    out = tmp_path / "deep" / "out"
    options = ("--iterations", 2, "--seed", 7, "--write", "events,states,daily", "--out", out)
    assert cli("run", scenario, *options) == 0
    summary, daily = table(out / "summary.csv"), table(out / "daily.csv")
    assert list(summary[0])[:2] == ["Run", "Day"]
    assert [(row["Run"], row["Day"], row["descAAll"]) for row in summary] == [
        ("1", "12", "90"),
        ("2", "12", "90"),
    ]
    assert [daily[11], daily[23]] == summary
    assert [row["firstDetection"] for row in daily[:5]] == ["", "", "", "4", "4"]
    states = (out / "states.csv").read_text().splitlines()
    assert states[:3] == ["Run,Day,A,B,C,D,E", "1,1,C,S,S,S,S", "1,2,C,L,S,S,S"]
    last = json.loads((out / "events.jsonl").read_text().splitlines()[-1])
    assert last == {"run": 2, "day": 12, "event": "end", "clause": "DAY-3", "why": "max-days"}
    printed = capsys.readouterr()
    assert ["descAAll", *["90"] * 5] in [line.split()[2:] for line in printed.out.splitlines()]
    assert "Loading" in printed.err
    assert "2/2" in printed.err


@pytest.mark.parametrize("chance", [(), ("--fixed-draw", 0)])
def test_the_record_is_valid_and_names_the_inputs(scenario, tmp_path, chance):
    assert cli("run", scenario, "--edition", "naadsm-3", "--out", tmp_path / "out", *chance) == 0
    record = json.loads((tmp_path / "out" / "run.json").read_text())
    jsonschema.validate(record, json.loads((bundled("schemas") / "run.schema.json").read_text()))
    assert record["edition"] == "naadsm-3"
    assert (record["seed"] is None) == bool(chance)
    assert (
        record["files"]["scenario"]["sha256"] == hashlib.sha256(scenario.read_bytes()).hexdigest()
    )


def test_iterations_default_to_the_scenario_and_folders_to_a_free_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scenario = save(from_document(chain_document() | {"iterations": 3}), tmp_path / "three.json")
    assert cli("run", scenario) == cli("run", scenario, "--iterations", 1) == 0
    assert (rows_in(tmp_path / "out"), rows_in(tmp_path / "out-2")) == (3, 1)


def test_awkward_ids_survive_in_the_states_and_the_archive(tmp_path):
    document = chain_document()
    ids = ["=a,b", 'q"', "two\nlines", "cr\rhere", "Żółć"]
    for unit, name in zip(document["population"], ids, strict=True):
        unit["id"] = name
    results = naadsm_ref.run(from_document(document), tmp_path, write=["states"])
    assert list(table(tmp_path / "states.csv")[0])[2:] == ["'=a,b", *ids[1:]]
    assert list(results.scenario.population.ids) == ids


def test_results_are_replaced_only_on_request(scenario, tmp_path, capsys):
    out = tmp_path / "out"
    assert cli("run", scenario, "--write", "daily", "--out", out) == 0
    (out / "notes.txt").write_text("mine")
    before = contents(out)
    assert cli("run", scenario, "--out", out) == 2
    assert "--overwrite" in capsys.readouterr().err
    assert cli("run", tmp_path / "missing.json", "--out", out, "--overwrite") == 2
    assert contents(out) == before
    assert cli("run", scenario, "--out", out, "--overwrite") == 0
    assert set(contents(out)) == {"notes.txt", "summary.csv", "run.json", "inputs.zip"}


def test_two_runs_cannot_share_a_folder(scenario, tmp_path, capsys):
    with claim(tmp_path / "out"):
        assert cli("run", scenario, "--out", tmp_path / "out", "--overwrite") == 2
    assert "another run" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--iterations", 0), "at least 1"),
        (("--jobs", 0), "at least 1"),
        (("--write", "dayly"), "daily, states, events"),
        (("--seed", 1, "--fixed-draw", 0.5), "Leave one out"),
        (("--fixed-draw", 1.5), "not a possible draw"),
        (("--resume", "--overwrite", "--out", "out"), "Choose one"),
        (("--resume",), "--out"),
        (("--out", "chain.json"), "is a file"),
        (("--out", "chain.json/below"), "Not a directory"),
        (("--colour",), "No such option"),
    ],
)
def test_bad_usage_is_status_2_and_writes_nothing(scenario, monkeypatch, capsys, options, said):
    monkeypatch.chdir(scenario.parent)
    assert cli("run", scenario, *options) == 2
    assert said in capsys.readouterr().err
    assert list(scenario.parent.iterdir()) == [scenario]


def test_the_version(capsys):
    assert cli("--version") == 0
    assert capsys.readouterr().out == f"naadsm-ref {naadsm_ref.__version__}\n"


def test_a_fault_of_our_own_is_not_taken_for_a_verdict(scenario, tmp_path, monkeypatch):
    monkeypatch.setattr("naadsm_ref.kernel.day.run", lambda *_: 1 / 0)
    assert cli("run", scenario, "--out", tmp_path / "out") == 3


@pytest.mark.skipif(sys.platform == "win32", reason="no SIGPIPE status")
def test_a_closed_pipe_costs_no_results_and_shows_no_traceback(scenario, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    process = start("run", scenario, "--out", tmp_path / "out", stdout=writing)
    os.close(writing)
    assert "Error" not in process.communicate()[1]
    assert (process.returncode, rows_in(tmp_path / "out")) == (141, 1)


def test_a_terminal_gets_a_bar(scenario, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert cli("run", scenario, "--iterations", 3, "--out", tmp_path / "out") == 0
    drawn = capsys.readouterr().err
    assert "━" in drawn
    assert "3/3" in drawn


def test_a_log_gets_occasional_lines_that_count_from_where_the_run_resumed(monkeypatch, capsys):
    times = [0]
    monkeypatch.setattr(progress.time, "monotonic", lambda: times[-1])
    lines = progress.Progress()
    lines.stage("Simulating")
    lines.count(50, 100)
    lines.count(60, 100)
    for now in (1, 10, 11):
        times.append(now)
        lines.tick()
    assert capsys.readouterr().err.splitlines() == [
        "Simulating ...",
        "Simulating: 60/100 (60%), 0:00:10 elapsed, about 0:00:40 left",
    ]
