"""Programs and dictionaries as books print them: text → tokens → statements → problem."""

from ...errors import BadMove, Refusal
from ...problem import Constraint, Program, Reading, default_name
from .. import Format
from .grammar import Relation, parse
from .program import assemble, constraints_of
from .statements import split
from .tokens import scan


def read_program(text: str) -> Reading:
    warnings: list[str] = []
    statements = [parse(tokens, warnings) for tokens in split(scan(text, warnings))]
    return Reading(assemble(statements, warnings), tuple(dict.fromkeys(warnings)))


def read_constraint(text: str, problem: Program) -> Constraint:
    """One more constraint on the variables of a problem."""
    try:
        statements = [parse(tokens, []) for tokens in split(scan(text, []))]
        found = [constraint for s in statements if isinstance(s, Relation) for constraint in constraints_of(s)]
    except Refusal as refusal:
        raise BadMove(refusal.message) from None
    if len(statements) != 1 or len(found) != 1:
        raise BadMove("Give one constraint to add, such as “x1 + 2x2 <= 10”.")
    (constraint,) = found
    if unknown := [name for name in constraint.terms if name not in problem.names]:
        raise BadMove(f"There is no variable {unknown[0]} in this problem.")
    taken = {other.name for other in problem.constraints}
    if constraint.name in taken:
        raise BadMove(f"There is already a constraint named {constraint.name}.")
    return Constraint(
        constraint.name or default_name(len(taken) + 1, taken), constraint.terms, constraint.lower, constraint.upper
    )


ALGEBRA = Format("algebra", lambda text: True, read_program, rank=100)
