from contextlib import closing

import pytest

from tests.support.page import Home


@pytest.fixture
def home(tmp_path):
    home = Home(tmp_path / "home")
    with closing(home.diary):
        yield home
