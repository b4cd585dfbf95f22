import importlib

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--require-peers", action="store_true", help="fail, not skip, without the peers or Chromium")
    parser.addoption("--slow", action="store_true", help="also the slowest tests")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        for item in (item for item in items if item.get_closest_marker("slow")):
            item.add_marker(pytest.mark.skip(reason="slow; add --slow"))


@pytest.fixture(scope="session")
def peer(request):
    """Imports an independent program, or skips the test where it is not installed."""

    def load(module):
        try:
            return importlib.import_module(module)
        except (ImportError, RuntimeError) as error:
            if request.config.getoption("--require-peers"):
                raise
            pytest.skip(f"{module} is not available ({error}); run 'python tasks.py test --crosscheck'")

    return load
