import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    max_examples=40,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile(
    "deep", settings.get_profile("quick"), max_examples=1000, derandomize=False, print_blob=True
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session")
def shared():
    """The folder of outside data that NAADSM_SHARED names."""
    folder = os.environ.get("NAADSM_SHARED")
    if not folder:
        pytest.skip("NAADSM_SHARED is not set")
    if not Path(folder).is_dir():
        pytest.fail(f"NAADSM_SHARED is {folder}, which is not a folder")
    return Path(folder)
