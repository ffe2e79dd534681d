"""The simplex method: a variable that improves the objective enters, and the first to reach 0 leaves."""

from dataclasses import replace

from ..errors import Mistake
from ..moves import Move
from ..numbers import Q
from ..state import Status, Step
from .events import RatioTest
from .position import NO_MERIT, P, Position


def ratios(position: Position, entering: str) -> dict[str, Q | None]:
    """How far `entering` can rise before each basic variable reaches 0."""
    return {
        row.name: row.constant / -rate if (rate := row.terms.get(entering)) and rate < 0 else None
        for row in position.dictionary.rows
    }


def possible_leaving(position: Position, entering: str) -> list[str]:
    return position.least(ratios(position, entering))


def enter(position: P, entering: str) -> Step[P]:
    position.require_nonbasic(entering)
    merit = position.merit(entering)
    # At an optimum, a variable that costs nothing may enter: it leads to the other optima.
    if merit < NO_MERIT or (merit == NO_MERIT and position.improving()):
        rows = possible_leaving(position, entering)
        objective, penalty = position.dictionary.objective, position.dictionary.penalty
        multiple = f", and its multiple of M is {penalty[entering]}" if penalty else ""
        raise Mistake(
            "not-improving",
            f"Raising {entering} would not improve {objective.name}: "
            f"its coefficient is {objective[entering]}{multiple}.",
            Move("pivot", entering, rows[0]) if rows else None,
        )
    test = ratios(position, entering)
    unbounded = merit > NO_MERIT and all(ratio is None for ratio in test.values())
    status: Status = "unbounded" if unbounded else "optimal" if position.status == "optimal" else "open"
    return replace(position, turn="leave", entering=entering, status=status), [RatioTest(test, entering=entering)]


def check_leaving(position: Position, entering: str, leaving: str) -> None:
    position.require_basic(leaving)
    test = ratios(position, entering)
    anyway = Move("pivot", entering, leaving) if position.dictionary.basic[leaving][entering] else None
    if test[leaving] is None:
        raise Mistake("no-limit", f"{leaving} does not fall as {entering} rises, so its row sets no limit.", anyway)
    if leaving not in (first := position.least(test)):
        raise Mistake(
            "not-minimum-ratio",
            f"{leaving} reaches 0 at {entering} = {test[leaving]}, "
            f"but {first[0]} gets there sooner, at {entering} = {test[first[0]]}.",
            anyway,
        )
