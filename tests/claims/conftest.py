import pytest

from proofs_checks.claims import findings


@pytest.fixture(autouse=True)
def _without_the_core(request, monkeypatch):
    """Its small inputs take 15 s. `test_broken_core.py` tests them, in processes of their own."""
    if not request.node.get_closest_marker("slow"):
        monkeypatch.setattr(findings, "core_agrees", lambda *_: "not the core")
