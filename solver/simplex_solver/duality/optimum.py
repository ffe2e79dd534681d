"""Solve a program on the way to something else, keeping none of the steps."""

from collections.abc import Sequence
from dataclasses import replace

from ..errors import BadInput
from ..linear.pivoting import SIMPLEX, Pivoting
from ..problem import Program

BY_HAND = 40
"""A problem with more rows or columns than this is not worked by hand."""


def is_small(problem: Program) -> bool:
    return max(len(problem.constraints), len(problem.variables)) <= BY_HAND


def is_linear(problem: Program) -> bool:
    return not problem.integers


def final_position(problem: Program) -> Pivoting:
    """The objective row is the user's own, never its negative.

    A small problem ends at the basis that the simplex method shows by default; a large one gets a faster rule.
    """
    rule = "bland" if is_small(problem) else "dantzig"
    state, _ = Pivoting.start(problem, SIMPLEX.settle_options({"rule": rule, "minimize": "keep"}))
    while state.status in ("open", "cycling"):
        state = state.with_rule("rule", "bland") if state.status == "cycling" else state.play(state.rule())[0]
    return state


def at_basis(position: Pivoting, basis: Sequence[str]) -> Pivoting:
    """Another optimal dictionary of the same problem."""
    dictionary = position.dictionary
    for name in [name for name in basis if name in dictionary.nonbasic]:
        if rows := [row.name for row in dictionary.rows if row.name not in basis and name in row.terms]:
            dictionary = dictionary.pivot(name, rows[0])
    moved = replace(position, dictionary=dictionary)
    if sorted(dictionary.basic) != sorted(basis) or not dictionary.feasible or moved.improving():
        example = " ".join(list(position.dictionary.basic)[:30])
        raise BadInput(f"“{' '.join(basis[:30])}” is not an optimal basis of this problem. One is “{example}”.")
    return moved
