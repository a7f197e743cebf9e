"""The mark that ties a piece of code to the clauses of ``spec/``."""

from collections.abc import Callable
from typing import TypeVar

Code = TypeVar("Code")


def implements(*clauses: str) -> Callable[[Code], Code]:
    """Cite the clauses that a function or class carries out.

    The citations are read from the source text, so the mark costs nothing at run time.
    """
    return lambda code: code
