"""The dictionary of the dual problem is the negative transpose of the primal one."""

from ..dictionary import Dictionary
from ..expression import Row
from .position import Position


def dual_dictionary(position: Position) -> Dictionary:
    """Each dual variable goes by the name of its partner in the primal, and the objective is to be maximized."""
    primal = position.dictionary
    rows = [
        Row(-position.gain(name), {row.name: -row[name] for row in primal.rows if name in row.terms}, name)
        for name in primal.nonbasic
    ]
    value = -primal.objective.constant if position.maximizing else primal.objective.constant
    costs = {row.name: -row.constant for row in primal.rows if row.constant}
    return Dictionary(tuple(rows), Row(value, costs, primal.objective.name), tuple(primal.basic))
