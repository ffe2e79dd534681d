"""Gomory's lexicographic method, which provably ends.

Among the optimal points it takes the one with the least x₁, then the least x₂, and so on. It cuts from the first
fractional entry of (z, −x₁, −x₂, …), with z scaled to be an integer, and the next dual pivot brings that entry down
to an integer or lowers an earlier one. An integer optimum, or a bounded region, bounds each entry in turn from
below, so there are only finitely many cuts. Taking the least x, and not the greatest, works in unbounded regions too.
"""

from ..expression import common_denominator
from ..linear import dual_simplex
from ..linear.position import Position
from ..numbers import ONE, ZERO, Q, is_whole


def column(position: Position, name: str) -> list[Q]:
    """How (z, −x₁, −x₂, …) changes per unit of a nonbasic variable."""
    direction = position.dictionary.direction(name)
    return [position.gain(name), *(-direction.get(other, ZERO) for other in position.form.columns)]


def improving(position: Position) -> list[str]:
    idle = [name for name in position.dictionary.nonbasic if not position.gain(name)]
    return position.form.names.in_order(n for n in idle if next(filter(None, column(position, n)), ZERO) > 0)


def entering(position: Position, leaving: str) -> str:
    row = position.dictionary.basic[leaving]
    tied = dual_simplex.possible_entering(position, leaving)
    return max(tied, key=lambda name: [entry / row[name] for entry in column(position, name)])


def source(position: Position) -> tuple[str, Q]:
    """The row to cut from, and the multiple of it."""
    dictionary, objective = position.dictionary, position.form.objective
    scale = common_denominator([objective.constant, *objective.terms.values()])
    if not is_whole(scale * dictionary.objective.constant):
        return objective.name, scale if position.maximizing else -scale
    point = dictionary.point
    return next(name for name in position.form.columns if not is_whole(point.get(name, ZERO))), -ONE
