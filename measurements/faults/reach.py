"""Which tasks can tell a fault from the sound copy at all.

An edited copy does just what the sound one does until it comes to a statement that differs. So a
task that never takes the sound copy to such a statement has the sound copy's result.
"""

import ast
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from measurements.faults.copies import FILE_PREFIX, Copy, Edit, edited_sources, source_of

Line = tuple[str, int]
# Stands for the statements that run when a module is loaded, and so bear on every task.
LOADING: Line = ("", 0)


@contextmanager
def lines_run(copy: Copy) -> Iterator[set[Line]]:
    """Collects the lines of the copy that run, with nothing served from an earlier task's cache."""
    for member in [member for module in copy.values() for member in vars(module).values()]:
        if hasattr(member, "cache_clear"):
            member.cache_clear()
    lines = {LOADING}

    def on_line(frame: FrameType, *_: object) -> Callable[..., Any]:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    def on_call(frame: FrameType, *_: object) -> Callable[..., Any] | None:
        return on_line if frame.f_code.co_filename.startswith(FILE_PREFIX) else None

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield lines
    finally:
        sys.settrace(before)


def departures(edits: Iterable[Edit]) -> set[Line]:
    """The lines of the sound source, one of which must run before the edits can matter."""
    lines = set()
    for module, source in edited_sources(edits).items():
        sound, edited = ast.parse(source_of(module)).body, ast.parse(source).body
        for statement in _first_to_differ(sound, edited, in_function=False):
            if statement is None:
                return {LOADING}
            span = range(statement.lineno, (statement.end_lineno or statement.lineno) + 1)
            lines |= {(FILE_PREFIX + module, number) for number in span}
    return lines


def _first_to_differ(
    sound: list[ast.stmt], edited: list[ast.stmt], in_function: bool
) -> Iterator[ast.stmt | None]:
    for old, new in zip(sound, edited, strict=False):
        if ast.dump(old) == ast.dump(new):
            continue
        if hasattr(old, "body") and _heading(old) == _heading(new):
            is_inside = in_function or isinstance(old, ast.FunctionDef)
            yield from _first_to_differ(old.body, new.body, is_inside)
        else:
            yield old if in_function else None
            return
    if len(sound) != len(edited):
        yield sound[min(len(edited), len(sound) - 1)] if in_function else None


def _heading(statement: ast.stmt) -> str:
    """All of a statement but its body."""
    return ast.dump(type(statement)(**{**dict(ast.iter_fields(statement)), "body": []}))
