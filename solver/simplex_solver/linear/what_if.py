"""Change the problem, and go on from the dictionary at hand."""

from dataclasses import replace

from ..errors import BadMove
from ..formats.algebra import read_constraint
from ..problem import Constraint
from ..state import Step
from . import big_m
from .events import ConstraintAdded
from .position import P


def add_typed(position: P, text: str) -> Step[P]:
    if position.in_phase_one or position.borrowed:
        raise BadMove("A constraint can be added once Phase I has found a feasible dictionary.")
    position, dropped = big_m.end(position) if position.artificials else (position, ())
    after, events = add_constraint(position, read_constraint(text, position.problem))
    return after, [*dropped, *events]


def add_constraint(position: P, constraint: Constraint) -> Step[P]:
    """Give the constraint a slack, and write that in the nonbasic variables. An equation gets two."""
    problem, dictionary = position.problem, position.dictionary
    form = position.form.with_inequalities(constraint, len(problem.constraints))
    added = {e.slack: e.room for e in form.equations[len(position.form.equations) :] if e.slack}
    for slack, room in added.items():
        dictionary = dictionary.with_row(dictionary.express(room).named(slack))
    problem = replace(problem, constraints=(*problem.constraints, constraint))
    after = replace(
        position, problem=problem, form=form, dictionary=dictionary, anchor=tuple(dictionary.basic), seen=()
    )
    return after, [ConstraintAdded(constraint, tuple(added), dictionary)]
