"""Share iterations among workers of any kind, and put their results back in order."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from naadsm_ref.runs.tables import Job, Lines

# Finished batches wait in memory for a slow one before them. Past this, no more are begun.
MOST_BYTES_WAITING = 32 << 20
MOST_BYTES_A_BATCH = 1 << 20


class WorkersLostError(ChildProcessError):
    """The run cannot go on, through no fault of its inputs."""


@dataclass(frozen=True)
class Batch:
    numbers: range
    results: list[Lines]
    size: int
    seconds: float


class Workers(Protocol):
    #: How long a batch should take, for the cost of sending it not to matter.
    batch_seconds: float

    def capacity(self) -> int:
        """How many batches should be under way at once."""

    def submit(self, numbers: range) -> None: ...

    def collect(self) -> Batch:
        """Wait for any one batch."""


def work(job: Job, numbers: range) -> Batch:
    began = time.perf_counter()
    texts = [
        {table: b"".join(pieces) for table, pieces in job.lines(number).items()}
        for number in numbers
    ]
    size = sum(len(text) for each in texts for text in each.values())
    results: list[Lines] = [{table: [text] for table, text in each.items()} for each in texts]
    return Batch(numbers, results, size, time.perf_counter() - began)


@dataclass
class Pace:
    """What the iterations so far have taken."""

    iterations: int = 0
    size: int = 0
    seconds: float = 0

    def add(self, batch: Batch) -> None:
        self.iterations += len(batch.numbers)
        self.size += batch.size
        self.seconds += batch.seconds

    def fitting(self, seconds: float) -> int:
        """How many make a batch of so many seconds; but no more than have been seen."""
        load = max(1, self.seconds / seconds, self.size / MOST_BYTES_A_BATCH)
        return int(self.iterations / load)


def in_order(workers: Workers, numbers: range) -> Iterator[Lines]:
    unsent, due, under_way = numbers, numbers.start, 0
    waiting: dict[int, Batch] = {}
    pace = Pace()
    while due < numbers.stop:
        capacity = workers.capacity()
        has_room = sum(batch.size for batch in waiting.values()) < MOST_BYTES_WAITING
        while unsent and has_room and under_way < capacity:
            # Batches shrink towards the end, so that all workers finish together.
            count = max(1, min(pace.fitting(workers.batch_seconds), len(unsent) // (2 * capacity)))
            workers.submit(unsent[:count])
            unsent, under_way = unsent[count:], under_way + 1
        batch = workers.collect()
        under_way -= 1
        pace.add(batch)
        waiting[batch.numbers.start] = batch
        while due in waiting:
            batch = waiting.pop(due)
            due = batch.numbers.stop
            yield from batch.results
