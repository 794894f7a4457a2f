"""A small set of edges that k colors are too few for, found by leaving edges out."""

from dataclasses import dataclass, field, replace
from typing import Any

from wecol_io.display import unchecked_word
from wecol_io.json_text import FORMAT_VERSION
from wecol_io.model import Result
from wecol_io.notebook import edges_table, html
from wecol_io.terms import document_of, keep_terms
from wecol_ref import InputError, Instance, WecolError
from wecol_ref.arguments import checked_count, checked_seed, require_instance
from wecol_ref.colorers.first_fit import heaviest_first
from wecol_ref.proofs import edges_of
from wecol_ref.text import counted

from .base import costs
from .base.budget import Budget
from .base.results import Answer, Solution, lower_bound_facts
from .incumbent import Incumbent
from .solving import DEFAULT_TIME_LIMIT, Method, colorable, decide

_WORK, _WORK_FOR_A_TRY, _GRACE = 4.0, 0.4, 0.5


class UndecidedError(WecolError):
    """There is no answer to return: a limit was reached, or a colorer could not be followed.

    Examples:
        >>> from wecol import families
        >>> try:
        ...     conflict(families.snark(5).instance, 3, work_limit=0)
        ... except UndecidedError as error:
        ...     print(error)
        undecided whether it fits in 3 colors; raise work_limit
    """


@dataclass(frozen=True)
class Conflict(Result):
    """Edges that do not fit in k colors, even with no other edge there.

    Attributes:
        k: The number of colors that is too few.
        edges: Their positions in the whole instance, in order.
        alone: The instance that has just those edges.
        solution: For `alone`, with a lower bound above k. Unless it has a `proof`, that bound is
            only on a solver's word.
        is_minimal: Whether k colors were found to suffice without any one of the edges.
        interrupted: Whether Ctrl-C ended the search for a smaller set.

    Examples:
        >>> print(conflict(Instance([("a", "b", 0.6), ("b", "c", 0.1), ("b", "d", 0.5)]), 1))
        a set of 2 edges does not fit in 1 color
    """

    k: int
    edges: tuple[int, ...]
    alone: Instance = field(repr=False)
    solution: Solution = field(repr=False)
    is_minimal: bool = False
    interrupted: bool = False

    def to_dict(self) -> dict[str, Any]:
        """Plain data, under the keys of `wecol solve --colors K --json`."""
        conflict = {
            "edges": list(self.edges),
            "minimal": self.is_minimal,
            "on_word_of": list(self.solution.on_word_of),
        }
        return {"format_version": FORMAT_VERSION, "k": self.k, "answer": "no", "conflict": conflict}

    def __str__(self) -> str:
        edges, colors = counted(len(self.edges), "edge"), counted(self.k, "color")
        caveat = "" if self.solution.proof else f", {unchecked_word(self.solution.on_word_of)}"
        return f"a set of {edges} does not fit in {colors}{caveat}"

    def _repr_html_(self) -> str:
        minimal = "yes, without any one of them the rest fit" if self.is_minimal else "not known"
        facts = {**lower_bound_facts(self.solution), "Minimal": minimal}
        return html(str(self), facts, edges_table(self.alone, self.edges))


def conflict(
    instance: Instance,
    k: int,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    method: str = Method.AUTO,
    seed: int = 0,
    work_limit: float | None = None,
) -> Conflict | None:
    """Find a small set of edges that k colors are too few for, as `wecol solve --colors` does.

    The set need not be the smallest, and other conflicts may remain without it.

    Args:
        instance: The graph.
        k: The number of colors.
        time_limit: Seconds for deciding whether k colors suffice, and then for shrinking the set.
        method: How to decide that, as in `solve`.
        seed: For the random choices.
        work_limit: Seconds of deterministic time for each of the two steps. The clock is then
            ignored, and the result repeats exactly.

    Returns:
        A `Conflict`, or None if k colors suffice.

    Raises:
        UndecidedError: The limit was reached before it was known whether k colors suffice.
        InputError: An argument is of the wrong kind, or k is negative.

    Examples:
        >>> star = Instance([("a", "b", 0.6), ("b", "c", 0.1), ("b", "d", 0.5)])
        >>> conflict(star, 1).edges
        (0, 2)
        >>> conflict(star, 2) is None
        True
    """
    require_instance(instance, k)
    k = checked_count("k", k)
    seed = checked_seed(seed)
    if k < 0:
        raise InputError(f"k must be a whole number from 0 up, not {k}")
    budget = Budget.start(time_limit, work_limit)
    decision = colorable(instance, k, time_limit, method=method, seed=seed, work_limit=work_limit)
    if decision.answer is Answer.YES:
        return None
    if decision.solution.interrupted:
        raise KeyboardInterrupt
    if decision.answer is Answer.UNKNOWN:
        limit = "time_limit" if work_limit is None else "work_limit"
        raise UndecidedError(f"undecided whether it fits in {counted(k, 'color')}; raise {limit}")
    return small_conflict(instance, k, decision.solution, budget, seed)


def small_conflict(
    instance: Instance, k: int, solution: Solution, budget: Budget, seed: int
) -> Conflict:
    """`solution` rules k out. Light edges go first, in chunks that halve when they are needed."""
    budget = budget.extended(_GRACE).slice(_WORK)
    found = Conflict(k, tuple(range(len(instance))), instance, solution)
    untried, chunk, is_minimal = heaviest_first(instance), len(instance), True
    unused = _unused(found)
    try:
        while untried and budget.left:
            chunk = min(chunk, max(1, len(untried) // 2))
            left_out = unused or set(untried[-chunk:])
            rest = tuple(edge for edge in found.edges if edge not in left_out)
            answer, smaller = _tried(instance, rest, k, budget, seed)
            if smaller.solution.interrupted:
                raise KeyboardInterrupt
            # A solver's word does not take the place of a proof.
            if answer is Answer.NO and (smaller.solution.proof or not found.solution.proof):
                found, unused, chunk = smaller, _unused(smaller), 2 * chunk
                untried = [edge for edge in untried if edge not in left_out]
            elif unused:
                unused = set()
            elif chunk > 1:
                chunk //= 2
            else:
                untried.pop()
                is_minimal &= answer is Answer.YES
    except KeyboardInterrupt:
        return replace(found, interrupted=True)
    return replace(found, is_minimal=is_minimal and not untried)


def _tried(
    instance: Instance, edges: tuple[int, ...], k: int, budget: Budget, seed: int
) -> tuple[Answer, Conflict]:
    alone = Instance(instance.edges[edge] for edge in edges)
    keep_terms(document_of(instance), alone)
    best = Incumbent(alone, budget.slice(_WORK_FOR_A_TRY), enough=k, give_up_above=k)
    decision = decide(best, k, Method.AUTO, seed)
    budget.spend(costs.CONFLICT_TRY + costs.CONFLICT_TRY_PER_EDGE * len(edges))
    return decision.answer, Conflict(k, edges, alone, decision.solution)


def _unused(found: Conflict) -> set[int]:
    """The edges that its proof does not mention."""
    proof = found.solution.proof
    return {*found.edges} - {found.edges[e] for e in edges_of(proof)} if proof else set()
