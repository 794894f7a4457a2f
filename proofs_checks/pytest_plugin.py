"""The path by which pytest knows the plugin."""

from .kit.plugin import pytest_addoption, pytest_configure, pytest_generate_tests, wecol_case

__all__ = ["pytest_addoption", "pytest_configure", "pytest_generate_tests", "wecol_case"]
