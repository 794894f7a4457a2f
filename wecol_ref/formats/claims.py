"""What a stored result says of itself, held against the number of colors that it has."""

from .model import Claims, Coloring

_PROOFS = ("certificate", "refutation", "two-solvers", "solver")


def contradictions(coloring: Coloring, used: int) -> list[str]:
    claims, found = coloring.claims, []
    if claims.num_colors not in (None, used):
        found.append(f"it claims {claims.num_colors} colors and has {used}")
    bounds = {"a lower bound": claims.lower_bound, "an optimum": claims.optimum, "an m": claims.m}
    if coloring.certificate and coloring.certificate.limit > 0:
        bounds["a certificate with a bound"] = coloring.certificate.claimed_bound
    if coloring.refutation:
        bounds["a refutation with a bound"] = coloring.refutation.too_few + 1
    for what, bound in bounds.items():
        if bound is not None and bound > used:
            found.append(f"it has {what} of {bound}, and a coloring with only {used}")
    for what in "a lower bound", "an optimum":
        if _says_optimal(claims) and (bound := bounds[what]) is not None and bound < used:
            found.append(f"it claims that {used} colors are optimal, and has {what} of {bound}")
    if claims.optimum is not None and claims.optimum < (claims.lower_bound or 0) <= used:
        found.append(f"its optimum of {claims.optimum} is below its own lower bound")
    if claims.status == "infeasible" or (claims.status, claims.evidence) == ("optimal", "none"):
        beside = "a coloring" if claims.status == "infeasible" else "the evidence none"
        found.append(f"it has the status {claims.status} beside {beside}")
    return found


def claimed_certified_bound(coloring: Coloring, used: int) -> int:
    """The bound for which the result says that it has a certificate or a refutation."""
    bound = coloring.claims.lower_bound or 0
    if coloring.claims.evidence in ("certificate", "refutation"):
        return max(bound, used)
    return bound if coloring.certificate or coloring.refutation else 0


def unchecked_claims(coloring: Coloring, used: int, certified: int | None) -> list[str]:
    """The claims that go beyond what a certificate has proved."""
    claims, proved = coloring.claims, certified or 0
    if proved == used:
        return []
    if _says_optimal(claims) or used in (claims.optimum, claims.lower_bound):
        return [f"it claims that the optimum is {used}, and no certificate proves that"]
    bounds = {"the optimum is": claims.optimum, "the optimum is at least": claims.lower_bound}
    return [
        f"it claims that {what} {bound}, and no certificate proves that"
        for what, bound in bounds.items()
        if bound is not None and bound > proved
    ]


def _says_optimal(claims: Claims) -> bool:
    return claims.status == "optimal" or claims.evidence in _PROOFS
