"""A program as a grid of boxes to fill in, and back."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import BadInput
from ..expression import Linear
from ..numbers import ZERO, Q
from ..problem import Constraint, Program, Reading, Variable, default_name, in_blands_order
from .algebra.writing import write_number
from .cells import Cell, Sheet


@dataclass(frozen=True)
class Column:
    name: str
    cost: str = ""
    lower: str = "0"
    upper: str = ""
    kind: str = ""


@dataclass(frozen=True)
class Line:
    name: str
    entries: Sequence[str]
    relation: str = "<="
    side: str = ""


@dataclass(frozen=True)
class Grid:
    """Each box holds what was typed. An empty one is 0, or no bound."""

    sense: str
    constant: str
    columns: Sequence[Column]
    lines: Sequence[Line]


def _shown(value: Q | None, zero: str = "0") -> str:
    return "" if value is None else write_number(value) if value else zero


def grid_of(problem: Program) -> Grid:
    """A range takes two lines."""
    columns = [
        Column(v.name, _shown(problem.objective[v.name], ""), _shown(v.lower), _shown(v.upper), "integer" * v.integer)
        for v in problem.variables
    ]
    lines = []
    for number, row in enumerate(problem.constraints, 1):
        name, entries = row.name * (row.name != f"c{number}"), [_shown(row.left[n], "") for n in problem.names]
        for relation, side in [("=", row.upper)] if row.is_equation else [(">=", row.lower), ("<=", row.upper)]:
            if side is not None:
                lines.append(Line(name, entries, relation, _shown(side)))
                name = ""
    return Grid(problem.sense, _shown(problem.objective.constant, ""), columns, lines)


def read_grid(grid: Grid) -> Reading:
    boxes = [*(box for c in grid.columns for box in (c.cost, c.lower, c.upper)), grid.constant]
    sheet = Sheet("\t".join([*boxes, *(box for line in grid.lines for box in (*line.entries, line.side))]))

    def value(box: str, place: str) -> Q | None:
        try:
            return sheet.number(Cell(box.strip(), 1, 1)) if box.strip() else None
        except BadInput as refusal:
            raise BadInput(f"{place}: {refusal.message}") from None

    def terms(entries: Sequence[str], place: str) -> dict[str, Q]:
        pairs = zip(names, entries, strict=True)
        return {name: number for name, box in pairs if (number := value(box, f"{place}, under {name}"))}

    names = [column.name.strip() or f"x{number}" for number, column in enumerate(grid.columns, 1)]
    labels = [line.name.strip() for line in grid.lines]
    for what, given in (("variables", names), ("constraints", labels)):
        if twice := next((name for name in given if name and given.count(name) > 1), None):
            raise BadInput(f"Two {what} are named {twice}. Give each a name of its own.")
    constraints: list[Constraint] = []
    for number, (label, line) in enumerate(zip(labels, grid.lines, strict=True), 1):
        left, side = terms(line.entries, f"Row {number}"), value(line.side, f"Row {number}, right-hand side")
        if left and side is None:
            raise BadInput(f"Row {number} has no right-hand side. If it is 0, type 0.")
        if side is not None:
            sides = (None if line.relation == "<=" else side, None if line.relation == ">=" else side)
            constraints.append(Constraint(label or default_name(len(constraints) + 1, labels), left, *sides))
    variables = {
        name: Variable(
            name, value(c.lower, f"{name}, at least"), value(c.upper, f"{name}, at most"), c.kind == "integer"
        )
        for name, c in zip(names, grid.columns, strict=True)
    }
    costs = terms([column.cost for column in grid.columns], "The objective")
    objective = Linear(value(grid.constant, "The objective’s constant") or ZERO, costs)
    ordered = tuple(variables[name] for name in in_blands_order(names))
    problem = Program("min" if grid.sense == "min" else "max", objective, tuple(constraints), ordered)
    return Reading(problem, tuple(sheet.warnings))
