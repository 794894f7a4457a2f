"""An order of visits that is no listing turns the row `tree-listing` red."""

import pytest

from proofs_checks.claims.correspondence import listings
from proofs_checks.theorems.coq_answers import visits

FAULTS = {
    "an edge is left out": lambda order: [(u, v, edges[:1]) for u, v, edges in order],
    "a child comes before its parent": lambda order: [order[0], *order[:0:-1]],
    "a vertex is visited twice": lambda order: [*order, order[0]],
    "other edges": lambda order: [
        (u, v, [{0: 1, 1: 0}.get(e, e) for e in es]) for u, v, es in order
    ],
}


def test_the_breadth_first_order_is_a_listing(wecol):
    assert wecol("prove", "tree-listing", "--json").record["verdict"] == "checked"


@pytest.mark.parametrize("fault", FAULTS)
def test_another_order_is_refused(wecol, monkeypatch, fault):
    def faulty(edges, root):
        order = visits(edges, root)
        return FAULTS[fault](order) if len(edges) > 1 else order

    monkeypatch.setattr(listings, "visits", faulty)
    assert "are no listing" in wecol("prove", "tree-listing", "--json").record["scope"]
