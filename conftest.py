import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["pytester"]

_SEEDED = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck
)
settings.register_profile("quick", _SEEDED, max_examples=120)
settings.register_profile("long", _SEEDED, max_examples=1000)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="add the long runs, and more examples")


def pytest_configure(config):
    settings.load_profile("long" if config.getoption("slow") else "quick")


def pytest_collection_modifyitems(config, items):
    for item in items:
        if "slow" in item.keywords and not config.getoption("slow"):
            item.add_marker(pytest.mark.skip(reason="a long run: use --slow"))
