"""Find ``spec/``, ``features/`` and ``schemas/``, in a wheel or in a checkout."""

from pathlib import Path
from typing import Literal


def bundled(folder: Literal["spec", "features", "schemas"]) -> Path:
    package = Path(__file__).parent
    in_wheel = package / "bundled" / folder
    return in_wheel if in_wheel.is_dir() else package.parent / folder
