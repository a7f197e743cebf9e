"""Workers on this machine.

The standard pools cannot be stopped mid-task, outlive a killed parent, or hang when a worker is
killed as it writes. A process and a pipe for each worker has none of these faults.
"""

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from naadsm_ref.runs.collector import settle_collector
from naadsm_ref.runs.sharing import Batch, WorkersLostError, work
from naadsm_ref.runs.tables import Job

LOST = "a worker process ended unexpectedly, most likely for want of memory: try fewer --jobs"


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Processes:
    batch_seconds = 0.1

    def __init__(self, pipes: list[Connection]) -> None:
        self._load = dict.fromkeys(pipes, 0)

    def capacity(self) -> int:
        """Each worker has its next batch at hand while the last one's results are written."""
        return 2 * len(self._load)

    def submit(self, numbers: range) -> None:
        pipe = min(self._load, key=self._load.__getitem__)
        self._load[pipe] += 1
        try:
            pipe.send(numbers)
        except OSError:
            raise WorkersLostError(LOST) from None

    def collect(self) -> Batch:
        ready = wait(list(self._load))
        pipe = max((each for each in self._load if each in ready), key=self._load.__getitem__)
        self._load[pipe] -= 1
        try:
            answer: Batch | Exception = pipe.recv()
        except (EOFError, OSError):
            raise WorkersLostError(LOST) from None
        if isinstance(answer, Exception):
            raise answer
        return answer


@contextmanager
def processes(job: Job, count: int) -> Iterator[Processes]:
    started: list[BaseProcess] = []
    pipes: list[Connection] = []
    try:
        for _ in range(count):
            ours, theirs = multiprocessing.Pipe()
            pipes.append(ours)
            process = multiprocessing.Process(target=_serve, args=(job, theirs), daemon=True)
            with theirs:
                process.start()
            started.append(process)
        yield Processes(pipes)
    finally:
        for each in started:
            each.kill()
            each.join()
        for pipe in pipes:
            pipe.close()


def _serve(job: Job, pipe: Connection) -> None:
    # Ctrl-C reaches the whole process group, and is for the parent to handle.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    settle_collector()
    try:
        while True:
            pipe.send(_attempt(job, pipe.recv()))
    except (EOFError, OSError):
        return


def _attempt(job: Job, numbers: range) -> Batch | Exception:
    try:
        return work(job, numbers)
    except Exception as error:
        error.add_note(f"In the worker:\n{traceback.format_exc()}")
        return error


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
