"""How far an interrupted run got. The files themselves say: there is no journal to fall behind."""

import json
import mmap
from collections.abc import Iterator, Sequence
from pathlib import Path

from naadsm_ref.runs.tables import FILE_NAMES, Job


def whole_iterations(folder: Path, job: Job) -> tuple[int, dict[str, int]]:
    """How many iterations every file holds in full, and each file's length up to there."""
    paths = {table: folder / FILE_NAMES[table] for table in job.tables}
    headers = {table: job.header(table) for table in job.tables}
    if not all(_has_rows(paths[table], headers[table]) for table in job.tables):
        return 0, dict.fromkeys(job.tables, 0)
    last_days = list(_last_days(paths["summary"], headers["summary"]))
    while True:
        ends = {
            table: _last_whole(table, paths[table], len(headers[table]), last_days)
            for table in job.tables
        }
        fewest = min(number for number, _ in ends.values())
        if fewest == len(last_days):
            return fewest, {table: length for table, (_, length) in ends.items()}
        del last_days[fewest:]


def _has_rows(path: Path, header: bytes) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(header)) == header and bool(file.read(1))


def _last_days(summary: Path, header: bytes) -> Iterator[int]:
    with summary.open("rb") as file:
        file.seek(len(header))
        for expected, line in enumerate(file, 1):
            number, day = _run_and_day(line)
            if number != expected or not line.endswith(b"\n"):
                return
            yield day


def _last_whole(table: str, path: Path, start: int, last_days: Sequence[int]) -> tuple[int, int]:
    """The latest of these iterations whose last line is in the file, and where that line ends."""
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        end = content.rfind(b"\n") + 1
        while end > start:
            begin = content.rfind(b"\n", 0, end - 1) + 1
            line = content[begin:end]
            number, day = _ending(line) if table == "events" else _run_and_day(line)
            if 0 < number <= len(last_days) and day == last_days[number - 1]:
                return number, end
            end = begin
    return 0, 0


def _run_and_day(line: bytes) -> tuple[int, int]:
    try:
        number, day, _ = line.split(b",", 2)
        return int(number), int(day)
    except ValueError:
        return 0, 0


def _ending(line: bytes) -> tuple[int, int]:
    """The run and day of an event that ends a run; zeros for any other line."""
    try:
        event = json.loads(line)
        return (event["run"], event["day"]) if event["event"] == "end" else (0, 0)
    except (ValueError, LookupError, TypeError):
        return 0, 0
