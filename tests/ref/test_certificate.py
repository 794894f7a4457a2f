import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bundle, fine_weights, most_value_in_one_color

from proofs_checks.strategies import edge_weights, multigraphs
from wecol_ref import Certificate, Instance, Validity, check_certificate


@given(multigraphs(min_edges=1, max_edges=7, weights=edge_weights() | fine_weights), st.data())
def test_it_accepts_the_true_limit_and_rejects_one_less(instance, data):
    values = tuple(data.draw(st.integers(0, 9)) for _ in instance.edges)
    limit = most_value_in_one_color(instance, values)
    if limit > 0:
        check = check_certificate(instance, Certificate(values, limit))
        assert check.lower_bound == -(-sum(values) // limit)
    check = check_certificate(instance, Certificate(values, limit - 1))
    assert (check.validity, check.lower_bound) == (Validity.INVALID, None)


@pytest.mark.parametrize(
    "certificate",
    [
        Certificate((1,), 1),
        Certificate((1, -1), 1),
        Certificate((1, 1), 0),
        Certificate((1.5, 1), 2),
    ],
)
def test_malformed_certificates_are_invalid(certificate):
    assert check_certificate(bundle(1, 1), certificate).validity is Validity.INVALID


def test_out_of_effort_it_says_undecided():
    check = check_certificate(bundle(0.6, 0.6, 0.7), Certificate((1, 1, 1), 1), effort=1)
    assert (check.validity, check.lower_bound, bool(check)) == (Validity.UNDECIDED, None, False)


def test_it_names_the_bottleneck():
    instance = Instance([("a", "hub", 0.6), ("b", "hub", 0.6), ("b", "c", 0.1)])
    check = check_certificate(instance, Certificate((1, 1, 0), 1))
    assert check.bottleneck == ("hub",)
    assert "vertex hub" in check.explanation
