import json
import multiprocessing
import os
import random
import socket
import subprocess
import sys

import pytest

import naadsm_ref
from naadsm_ref.runs import cluster, processes, sharing
from tests.helpers import cli, wait_until
from tests.runs.helpers import EVERYTHING, chain, contents, outbreak, save, start

OPTIONS = {"iterations": 30, "seed": 11, "write": EVERYTHING}


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    folder = tmp_path_factory.mktemp("serial")
    naadsm_ref.run(outbreak(days=10), folder, jobs=1, **OPTIONS)
    return contents(folder)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_workers_write_the_same_bytes(serial, tmp_path, monkeypatch, method):
    monkeypatch.setattr(multiprocessing, "Process", multiprocessing.get_context(method).Process)
    naadsm_ref.run(outbreak(days=10), tmp_path, jobs=3 if method == "fork" else 2, **OPTIONS)
    assert contents(tmp_path) == serial
    assert not multiprocessing.active_children()


@pytest.mark.parametrize(("iterations", "workers"), [(5, 0), (60, 3)])
def test_all_cores_are_used_unless_the_job_is_tiny(tmp_path, monkeypatch, iterations, workers):
    monkeypatch.setattr(processes, "available_cores", lambda: 3)
    seen = set()

    def count(*_):
        seen.add(len(multiprocessing.active_children()))

    naadsm_ref.run(chain(), tmp_path, iterations=iterations, on_progress=count)
    assert seen == {workers}


def test_a_killed_worker_stops_the_run_and_leaves_it_resumable(serial, tmp_path):
    def kill_one(done, _):
        if done == 1:
            multiprocessing.active_children()[0].kill()

    with pytest.raises(sharing.WorkersLostError):
        naadsm_ref.run(outbreak(days=10), tmp_path, jobs=2, on_progress=kill_one, **OPTIONS)
    naadsm_ref.run(outbreak(days=10), tmp_path, resume=True)
    assert contents(tmp_path) == serial


class Unfair:
    """Answers in any order, but keeps iteration 1 back for as long as it has anything else."""

    batch_seconds = 1

    def __init__(self, size):
        self.size, self.under_way, self.sent = size, [], []
        self.random = random.Random(1)

    def capacity(self):
        return 4

    def submit(self, numbers):
        self.under_way.append(numbers)
        self.sent += numbers

    def collect(self):
        numbers = self.random.choice([n for n in self.under_way if 1 not in n] or self.under_way)
        self.under_way.remove(numbers)
        return sharing.Batch(numbers, list(numbers), self.size * len(numbers), len(numbers) / 100)


@pytest.mark.parametrize("size", [10, 2**20])
def test_results_come_in_order_and_few_wait_for_a_slow_one(size):
    workers = Unfair(size)
    results = sharing.in_order(workers, range(1, 1001))
    assert next(results) == 1
    assert len(workers.sent) * size <= sharing.MOST_BYTES_WAITING + 5 * 2**20
    assert list(results) == list(range(2, 1001))
    assert workers.sent == list(range(1, 1001))


@pytest.fixture
def dask(tmp_path):
    """The address of a real scheduler on loopback, and its two worker processes."""
    distributed = pytest.importorskip("distributed")
    card = tmp_path / "scheduler.json"
    common = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    quiet = {
        "program": (sys.executable, "-m", "dask"),
        "stdout": subprocess.DEVNULL,
        "stderr": subprocess.DEVNULL,
        "env": os.environ | {"DASK_TEMPORARY_DIRECTORY": str(tmp_path)},
    }
    started = [start("scheduler", *common, "--port", 0, "--scheduler-file", card, **quiet)]
    try:
        wait_until(lambda: card.exists() and card.read_text().endswith("}"))
        address = json.loads(card.read_text())["address"]
        for _ in range(2):
            started.append(
                start("worker", address, *common, "--no-nanny", "--nthreads", 1, **quiet)
            )
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, started[0], started[1:]
    finally:
        for process in started:
            process.kill()
            process.wait()


def test_a_cluster_run_outlives_a_worker_but_not_its_scheduler(serial, dask, tmp_path, monkeypatch):
    address, scheduler, workers = dask
    sendings = []
    real = cluster.Job.__reduce_ex__
    monkeypatch.setattr(cluster.Job, "__reduce_ex__", lambda *a: sendings.append(1) or real(*a))

    def kill_the_holder(done, _):
        if done == 2:
            client = sys.modules["distributed"].Client.current()
            holder = next(who for key, who in client.who_has().items() if "receive" in key)[0]
            pid = client.run(os.getpid, workers=[holder])[holder]
            next(each for each in workers if each.pid == pid).kill()

    out = tmp_path / "out"
    naadsm_ref.run(
        outbreak(days=10), out, scheduler=address, on_progress=kill_the_holder, **OPTIONS
    )
    assert contents(out) == serial
    assert [each.poll() is None for each in workers].count(True) == 1
    assert sendings == [1]

    with pytest.raises(sharing.WorkersLostError, match="scheduler was lost"):
        naadsm_ref.run(
            chain(),
            tmp_path,
            iterations=500,
            scheduler=address,
            on_progress=lambda *_: scheduler.kill(),
        )


def test_a_scheduler_that_is_not_there_costs_no_earlier_results(tmp_path, monkeypatch, capsys):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    scenario, out = save(chain(), tmp_path / "chain.json"), tmp_path / "out"
    assert cli("run", scenario, "--out", out) == 0
    before = contents(out)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert cli("run", scenario, "--out", out, "--overwrite", "--scheduler", address) == 2
    assert "no scheduler at" in capsys.readouterr().err
    assert contents(out) == before


def test_without_dask_the_remedy_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(naadsm_ref.InputError, match=r"naadsm-ref\[cluster\]"):
        naadsm_ref.run(chain(), tmp_path, scheduler="tcp://127.0.0.1:0")
