"""The error that bad input raises, whichever reader meets it."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input: where it is, what it is, and what to do about it."""

    file: str
    place: str
    message: str
    remedy: str

    def __str__(self) -> str:
        said = ": ".join(part for part in (self.file, self.place, self.message) if part)
        return f"{said}. {self.remedy}."


class InputError(ValueError):
    """An input cannot be used. `problems` lists everything that was found wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
