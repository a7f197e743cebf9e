import pytest

from tests.naadsm_xml.helpers import Files


@pytest.fixture
def files(tmp_path):
    return Files(tmp_path)
