"""Put statements together: which are rows and which are bounds, and what is left unsaid."""

from dataclasses import replace
from itertools import product

from ...errors import BadInput
from ...expression import Linear
from ...numbers import ONE, ZERO, Q
from ...problem import Constraint, Program, Variable, check_size, default_name, in_blands_order
from .grammar import Declaration, Infinity, Objective, Relation, Side, Statement, Sum
from .tokens import error

Bounds = tuple[Q | None, Q | None]
_KINDS: dict[str, Bounds] = {"free": (None, None), "binary": (ZERO, ONE)}


def assemble(statements: list[Statement], warnings: list[str]) -> Program:
    objectives = [statement for statement in statements if isinstance(statement, Objective)]
    if not objectives:
        return _dictionary(statements)
    if len(objectives) > 1:
        raise error("This is a second objective, and a linear program has only one.", objectives[1].start)
    names = in_blands_order(name for statement in statements for name in statement.names)
    check_size(0, len(names))
    if not names:
        raise error("This problem has no variables. Write an objective such as “max 3x1 + 2x2”.", objectives[0].start)

    bounds: dict[str, Bounds] = {}
    rows: list[tuple[Constraint, Statement]] = []
    kinds: dict[str, set[str]] = {name: set() for name in names}
    for statement in statements:
        if isinstance(statement, Relation):
            for constraint in constraints_of(statement):
                if name := _bounded_variable(statement, constraint):
                    _tighten(bounds, name, (constraint.lower, constraint.upper))
                elif constraint.lower is not None or constraint.upper is not None:
                    rows.append((constraint, statement))
        if isinstance(statement, Relation | Declaration) and statement.kinds:
            for name in _declared(statement):
                kinds[name].update(statement.kinds)
    for name in names:
        if "free" in kinds[name] and bounds.get(name, (None, None)) != (None, None):
            warnings.append(f"{name} is called free, but it also has a bound: the bound is kept.")
        for kind in kinds[name] & _KINDS.keys():
            _tighten(bounds, name, _KINDS[kind])
    rows = _negative_limits_to_bounds(rows, bounds, warnings)
    if unsigned := [name for name in names if name not in bounds]:
        listed = ", ".join(unsigned[:8]) + (", …" if len(unsigned) > 8 else "")
        warnings.append(f"No sign is stated for {listed}, so we take {listed} ≥ 0.")

    variables = [Variable(n, *bounds.get(n, (ZERO, None)), bool(kinds[n] & {"integer", "binary"})) for n in names]
    sense = objectives[0].sense
    return Program("max" if sense == "max" else "min", objectives[0].value, _named(rows), tuple(variables))


def constraints_of(relation: Relation) -> list[Constraint]:
    """One constraint, or one for each entry of a list such as `x1, x2 >= 0`."""
    lists = [side for side in relation.sides if isinstance(side, list) and len(side) > 1]
    if len(lists) > 1:
        raise error("Only one side can be a list. Put each constraint on a line of its own.", lists[1][0].start)
    if len(relation.sides) > 3:
        raise error(
            "There are too many relations here. Put each constraint on a line of its own.", relation.relations[2]
        )
    choices: list[list[Sum | Infinity]] = [[*side] if isinstance(side, list) else [side] for side in relation.sides]
    return [_constraint(relation, list(sides)) for sides in product(*choices)]


def _constraint(relation: Relation, sides: list[Sum | Infinity]) -> Constraint:
    def is_number(side: Sum | Infinity) -> bool:
        return isinstance(side, Infinity) or not side.linear.terms

    signs = [token.value for token in relation.relations]
    flipped = {"<=": ">=", ">=": "<=", "=": "="}
    if len(sides) == 3:
        if signs[0] != signs[1] or signs[0] == "=" or not (is_number(sides[0]) and is_number(sides[2])):
            message = "Two relations must make a range, as in “0 <= x1 <= 40”. Else give each a line of its own."
            raise error(message, relation.relations[1])
        middle, limits = sides[1], [(flipped[signs[0]], sides[0]), (signs[1], sides[2])]
    elif is_number(sides[0]) and not is_number(sides[1]):
        middle, limits = sides[1], [(flipped[signs[0]], sides[0])]
    else:
        middle, limits = sides[0], [(signs[0], sides[1])]
    if isinstance(middle, Infinity):
        raise error("Only a bound can be infinite, as in “-5 <= x1 <= inf”.", middle.start)

    left, lower, upper = middle.linear, None, None
    for sign, limit in limits:
        if isinstance(limit, Infinity):
            if sign != ("<=" if limit.sign > 0 else ">="):
                raise error("No number meets this bound. Write “<= inf” or “>= -inf”.", limit.start)
            continue
        left = middle.linear.minus(limit.linear)
        lower = lower if sign == "<=" else -left.constant
        upper = upper if sign == ">=" else -left.constant
    return Constraint(relation.label or "", left.terms, lower, upper)


def _bounded_variable(relation: Relation, constraint: Constraint) -> str | None:
    """The variable, if this is a lone `x >= 0`, `x <= 0` or `L <= x <= U`."""
    if list(constraint.terms.values()) != [ONE]:
        return None
    sums = [item for side in relation.sides if isinstance(side, list) for item in side]
    if not all(item.lone_name or not item.linear.terms for item in sums):
        return None
    if relation.label and len(relation.names) == 1:
        return None
    sides = (constraint.lower, constraint.upper)
    is_bound = len(relation.sides) == 3 or sides in ((ZERO, None), (None, ZERO), (None, None))
    return next(iter(constraint.terms)) if is_bound else None


def _tighten(bounds: dict[str, Bounds], name: str, new: Bounds) -> None:
    lowers, uppers = zip(bounds.get(name, (None, None)), new, strict=True)
    bounds[name] = (
        max((side for side in lowers if side is not None), default=None),
        min((side for side in uppers if side is not None), default=None),
    )


def _declared(statement: Relation | Declaration) -> list[str]:
    sides: list[Side] = statement.sides if isinstance(statement, Relation) else [statement.side]
    sums = [item for side in sides if isinstance(side, list) for item in side if item.linear.terms]
    if not sums or not all(item.lone_name for item in sums):
        raise error(
            f"Only variables can be {statement.kinds[0]}, as in “x1, x2 {statement.kinds[0]}”.", statement.start
        )
    return [item.lone_name or "" for item in sums]


def _negative_limits_to_bounds(
    rows: list[tuple[Constraint, Statement]], bounds: dict[str, Bounds], warnings: list[str]
) -> list[tuple[Constraint, Statement]]:
    """With `x >= -5` or `x <= -2`, and nothing else on its sign, the user cannot mean x ≥ 0."""
    signed, kept = set(bounds), []
    for constraint, statement in rows:
        if len(constraint.terms) == 1 and signed.isdisjoint(constraint.terms):
            ((name, coefficient),) = constraint.terms.items()
            lower, upper = (
                side if side is None else side / coefficient for side in (constraint.lower, constraint.upper)
            )
            lower, upper = (lower, upper) if coefficient > 0 else (upper, lower)
            if (lower is not None and lower < 0) or (lower is None and upper is not None and upper <= 0):
                _tighten(bounds, name, (lower, upper))
                warnings.append(f"Line {statement.start.line} is taken as the bound of {name}, which may be negative.")
                continue
        kept.append((constraint, statement))
    return kept


def _named(rows: list[tuple[Constraint, Statement]]) -> tuple[Constraint, ...]:
    check_size(len(rows), 0)
    labels: set[str] = set()
    for constraint, statement in rows:
        if constraint.name in labels:
            raise error(f"Two constraints are named {constraint.name}. Give each a name of its own.", statement.start)
        labels |= {constraint.name} - {""}
    return tuple(replace(row, name=row.name or default_name(i + 1, labels)) for i, (row, _) in enumerate(rows))


def _dictionary(statements: list[Statement]) -> Program:
    """Rows such as `x4 = 1 - 2x3`, and one for z."""
    rows: list[tuple[str, Linear, Statement]] = []
    signs = 0
    for statement in statements:
        match statement:
            case Relation(None, [[Sum(lone_name=str(name))], [Sum() as value]], [sign], []) if sign == "=":
                rows.append((name, value.linear, statement))
            case Relation(kinds=[]) if all((c.lower, c.upper) == (ZERO, None) for c in constraints_of(statement)):
                signs += all(_bounded_variable(statement, constraint) for constraint in constraints_of(statement))
    z = next((name for name in ("z", "Z", "ζ") if any(row[0] == name for row in rows)), None)
    if z is None or len(rows) + signs < len(statements):
        message = "There is no objective. Start a line with “max” or “min”, or give a dictionary with a row for z."
        raise error(message, statements[0].start) if statements else BadInput(message, 1, 1)

    basic: dict[str, Linear] = {}
    for name, right, statement in rows:
        if name in basic:
            raise error(f"{name} has two rows, and in a dictionary each basic variable has one.", statement.start)
        basic[name] = right
    for _, right, statement in rows:
        if misplaced := [name for name in right.terms if name in basic]:
            raise error(f"{misplaced[0]} has a row of its own, so it cannot also stand on the right.", statement.start)
    objective = basic.pop(z)
    names = in_blands_order(name for statement in statements for name in statement.names if name != z)
    if not names:
        raise error("This dictionary has no variables. Give rows such as “x3 = 4 - x1 - x2”.", statements[0].start)
    constraints = [
        Constraint(f"c{i + 1}", Linear.of(name).minus(right).terms, right.constant, right.constant)
        for i, (name, right) in enumerate(basic.items())
    ]
    return Program("max", objective, tuple(constraints), tuple(map(Variable, names)), tuple(basic))
