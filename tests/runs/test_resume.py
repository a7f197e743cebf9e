import os
import shutil
import signal
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naadsm_ref
from naadsm_ref import InputError
from tests.helpers import cli, wait_until
from tests.runs.helpers import EVERYTHING, chain, contents, outbreak, rows_in, save, start

TABLES = ("summary.csv", "daily.csv", "states.csv", "events.jsonl")
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and limits")


@pytest.fixture(scope="module")
def short(tmp_path_factory):
    folder, scenario = tmp_path_factory.mktemp("short"), outbreak(days=4)
    naadsm_ref.run(scenario, folder, iterations=4, write=EVERYTHING)
    return scenario, folder


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.data())
def test_files_cut_anywhere_resume_to_the_same_bytes(short, tmp_path_factory, data):
    scenario, whole = short
    folder = shutil.copytree(whole, tmp_path_factory.mktemp("cut"), dirs_exist_ok=True)
    for name in data.draw(st.sets(st.sampled_from(TABLES))):
        lines = (folder / name).read_bytes().splitlines(keepends=True)
        kept = sum(map(len, lines[: data.draw(st.integers(0, len(lines)))]))
        os.truncate(folder / name, max(0, kept - data.draw(st.integers(0, 12))))
    for name in data.draw(st.sets(st.sampled_from([*TABLES, "inputs.zip"]), max_size=1)):
        (folder / name).unlink()
    naadsm_ref.run(scenario, folder, resume=True)
    assert contents(folder) == contents(whole)


@pytest.mark.parametrize(("cut", "kept"), [(None, 4), *((name, 3) for name in TABLES)])
def test_only_unfinished_iterations_are_run_again(short, tmp_path, cut, kept):
    scenario, whole = short
    shutil.copytree(whole, tmp_path, dirs_exist_ok=True)
    if cut:
        os.truncate(tmp_path / cut, (tmp_path / cut).stat().st_size - 1)
    counts = []
    naadsm_ref.run(scenario, tmp_path, resume=True, on_progress=lambda n, _: counts.append(n))
    assert counts == list(range(kept, 5))


EDITS = {
    "byte order mark": lambda rows: [b"\xef\xbb\xbf" + rows[0], *rows[1:]],
    "semicolons": lambda rows: [row.replace(b",", b";") for row in rows],
    "sorted": lambda rows: [rows[0], *reversed(rows[1:])],
    "totals": lambda rows: [*rows, b"Total,4"],
    "a row less": lambda rows: [*rows[:2], *rows[3:]],
    "line ends": lambda rows: [row.replace(b"\n", b"\r\n") for row in rows],
    "a remark": lambda rows: [*rows[:-1], rows[-1].replace(b"\n", b",checked\n")],
}
HARMLESS_IN_A_LOG = {"a row less", "line ends"}


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("name", TABLES)
def test_an_edited_file_is_never_written_over(short, tmp_path, name, edit):
    scenario, whole = short
    path = shutil.copytree(whole, tmp_path / "copy") / name
    path.write_bytes(b"".join(EDITS[edit](path.read_bytes().splitlines(keepends=True))))
    before = contents(path.parent)
    if name == "events.jsonl" and edit in HARMLESS_IN_A_LOG:
        naadsm_ref.run(scenario, path.parent, resume=True)
    else:
        with pytest.raises(InputError, match=rf"{name}: line \d+: cannot resume"):
            naadsm_ref.run(scenario, path.parent, resume=True)
    assert contents(path.parent) == before


@pytest.mark.parametrize("name", TABLES)
def test_zeros_that_a_power_cut_left_are_written_over(short, tmp_path, name):
    scenario, whole = short
    path = shutil.copytree(whole, tmp_path / "copy") / name
    *rows, last = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(rows) + last[:1].ljust(len(last), b"\0"))
    naadsm_ref.run(scenario, path.parent, resume=True)
    assert contents(path.parent) == contents(whole)


@pytest.mark.parametrize(
    ("change", "options", "said"),
    [
        ({"max_days": 5}, {}, "the scenario has changed"),
        ({"population": outbreak(units=61).population}, {}, "the population has changed"),
        ({"edition": "rfc"}, {}, "edition was naadsm-4 and is now rfc"),
        ({}, {"seed": 2**40}, "--seed"),
        ({}, {"fixed_draw": 0.5}, "--fixed-draw"),
        ({}, {"iterations": 5}, "--iterations was 4 and is now 5"),
        ({}, {"write": ["daily"]}, "--write"),
    ],
)
def test_resuming_is_refused_after_a_change(short, change, options, said):
    scenario, folder = short
    before = contents(folder)
    with pytest.raises(InputError, match=said):
        naadsm_ref.run(replace(scenario, **change), folder, resume=True, **options)
    assert contents(folder) == before


def test_files_may_move_but_not_change(tmp_path, capsys):
    first, out = save(chain(), tmp_path / "a.json"), tmp_path / "out"
    assert cli("run", first, "--out", out, "--resume") == 0
    moved = first.rename(tmp_path / "b.json")
    assert cli("run", moved, "--out", out, "--resume") == 0
    moved.write_text(moved.read_text() + "\n")
    assert cli("run", moved, "--out", out, "--resume") == 2
    assert "the scenario has changed since the run began from a.json" in capsys.readouterr().err


def test_results_of_unknown_origin_are_not_resumed(tmp_path):
    (tmp_path / "summary.csv").write_text("mine")
    with pytest.raises(InputError, match=r"no run\.json"):
        naadsm_ref.run(chain(), tmp_path, resume=True)
    assert contents(tmp_path) == {"summary.csv": b"mine"}


@pytest.fixture(scope="module")
def long(tmp_path_factory):
    """The arguments of a run that lasts long enough to be stopped, and the files that it makes."""
    folder = tmp_path_factory.mktemp("long")
    scenario = save(outbreak(days=8), folder / "scenario.json")
    arguments = ("run", scenario, "--iterations", 80, "--seed", 3, "--write", ",".join(EVERYTHING))
    assert cli(*arguments, "--jobs", 1, "--out", folder / "out") == 0
    return arguments, contents(folder / "out")


def assert_intact_and_resumable(long, folder, whole_lines=True):
    arguments, whole = long
    assert 0 < rows_in(folder) < 80
    for name, content in contents(folder).items():
        assert whole[name].startswith(content)
    if whole_lines:
        last = (folder / "daily.csv").read_bytes().splitlines(keepends=True)[-1]
        assert (folder / "summary.csv").read_bytes().endswith(last)
    assert cli(*arguments, "--jobs", 1, "--out", folder, "--resume") == 0
    assert contents(folder) == whole


@posix
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c(long, tmp_path, jobs):
    def as_in_a_terminal():
        os.setsid()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    process = start(*long[0], "--jobs", jobs, "--out", tmp_path, preexec_fn=as_in_a_terminal)
    wait_until(lambda: rows_in(tmp_path) >= 2)
    os.killpg(process.pid, signal.SIGINT)
    said = process.communicate(timeout=60)[1]
    assert (process.returncode, "Traceback" in said, "--resume" in said) == (130, False, True)
    assert_intact_and_resumable(long, tmp_path)


@posix
def test_kill_9_takes_the_workers_too(long, tmp_path):
    process = start(*long[0], "--jobs", 2, "--out", tmp_path)
    wait_until(lambda: rows_in(tmp_path) >= 2)
    process.kill()
    # The pipes close only when the workers, which share them, are gone as well.
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert_intact_and_resumable(long, tmp_path, whole_lines=False)


@posix
def test_a_disk_that_takes_no_more(long, tmp_path):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    process = start(*long[0], "--jobs", 2, "--out", tmp_path, preexec_fn=limit)
    said = process.communicate(timeout=60)[1]
    assert (process.returncode, "Traceback" in said) == (2, False)
    assert "daily.csv" in said
    assert "--resume" in said
    assert_intact_and_resumable(long, tmp_path)
