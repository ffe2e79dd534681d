"""The sensitivity report, in the columns that Excel and LINDO print, and what it says in words."""

from collections.abc import Callable, Sequence

from simplex_solver.duality.ranging import Analysis, Parameter, Range
from simplex_solver.moves import Move
from simplex_solver.numbers import Q

from ...blocks import Cell, Grid, cell
from ...prose import Atom, Op, Text, Value, Var, say, text
from ..linear.statement import constraint_name

INFINITY = Op("∞")
Sided = tuple[Q | None, Q | None]
_COSTS = (
    "Variable",
    "Final value",
    "Reduced cost",
    "Objective coefficient",
    "Allowable increase",
    "Allowable decrease",
)
_SIDES = ("Constraint", "Final value", "Slack", "Shadow price", "Right-hand side", *_COSTS[-2:])


def label(analysis: Analysis, parameter: Parameter) -> Text:
    return text(Var(parameter.name) if parameter.kind == "cost" else constraint_name(analysis.problem, parameter.index))


def called(analysis: Analysis, parameter: Parameter) -> Text:
    what = "coefficient" if parameter.kind == "cost" else "right-hand side"
    return say("{what} of {name}", what=what, name=label(analysis, parameter))


def best(analysis: Analysis) -> str:
    return "maximum" if analysis.problem.sense == "max" else "minimum"


def allowance(amount: Q | None) -> Atom:
    return INFINITY if amount is None else amount


def between(low: Q | None, high: Q | None) -> Text:
    if low is None:
        return say("any number") if high is None else say("at most {high}", high=high)
    if high is None:
        return say("at least {low}", low=low)
    return say("exactly {low}" if low == high else "between {low} and {high}", low=low, high=high)


def tables(
    analysis: Analysis,
    found: Callable[[Parameter], Range | None],
    move: Callable[[Parameter], Move | None],
    starred: Sequence[str] = (),
) -> list[Grid]:
    """A click on a cost or right-hand side plays its `move`. What is not yet `found` shows as a question mark."""

    def line(parameter: Parameter) -> list[Cell]:
        known, name = found(parameter), parameter.name
        unknown = cell("?", "soft")
        middle = [cell(analysis.solution[name]), cell(analysis.reduced_costs[name])] if parameter.kind == "cost" else []
        if parameter.kind == "rhs":
            used = analysis.problem.constraints[parameter.index].left.at(analysis.solution)
            price = cell((*text(known.slope), *"*" * (name in starred))) if known else unknown
            middle = [cell(used), cell(analysis.room(parameter)), price]
        allowed = [cell(allowance(known.increase)), cell(allowance(known.decrease))] if known else [unknown] * 2
        return [
            cell(label(analysis, parameter), "left", header=True),
            *middle,
            cell(parameter.value, move=move(parameter)),
            *allowed,
        ]

    return [
        Grid([*_head(titles), *map(line, parameters)], "table", title, 2, [2], [len(titles) - 3])
        for title, titles, kind in (("Variables", _COSTS, "cost"), ("Constraints", _SIDES, "rhs"))
        if (parameters := analysis.of_kind(kind))
    ]


def _head(titles: Sequence[str]) -> list[list[Cell]]:
    """Two lines, as Excel has them, to keep the columns narrow."""
    halves = [title.rpartition(" ")[::2] for title in titles]
    return [
        [cell(word or (), "" if j else "left") for j, word in enumerate(line)] for line in zip(*halves, strict=True)
    ]


def moves_by(analysis: Analysis, rate: Q) -> Text:
    if not rate:
        return say("leaves the {best} as it is", best=best(analysis))
    return say(
        "{verb} the {best} by {size}", verb="raises" if rate > 0 else "lowers", best=best(analysis), size=abs(rate)
    )


def sentence(analysis: Analysis, parameter: Parameter, found: Range, sided: Sided | None = None) -> Text:
    values: dict[str, Value] = {
        "name": label(analysis, parameter),
        "called": called(analysis, parameter),
        "range": between(*found.ends),
        "effect": moves_by(analysis, found.slope),
    }
    if parameter.kind == "cost":
        reduced = analysis.reduced_costs[parameter.name]
        told = "This solution stays optimal while the {called}, now {now}, is **{range}**."
        told += " There, each unit more {effect}." if found.slope and found.ends[0] != found.ends[1] else ""
        told += " Each unit by which {name} is forced away from {at} makes the {best} worse by at least {loss}." * bool(
            reduced
        )
        at = analysis.solution[parameter.name]
        return say(told, now=parameter.value, at=at, best=best(analysis), loss=abs(reduced), **values)
    if room := analysis.room(parameter):
        told = "{name} has slack {room}, so its shadow price is 0 while its right-hand side, now {now}, is **{range}**."
        return say(told, room=room, now=parameter.value, **values)
    if not sided:
        told = "{name} is binding. Each unit more on its right-hand side, now {now}, {effect}."
        return say(told + " The basis stays optimal while that side is **{range}**.", now=parameter.value, **values)
    less, more = (
        say("leaves no feasible point")
        if rate is None
        else say("{by} per unit", by=moves_by(analysis, sign * rate))
        if rate
        else moves_by(analysis, rate)
        for sign, rate in zip((-1, 1), sided, strict=True)
    )
    kind = "is one-sided" if sided[0] != sided[1] else "is not the one printed"
    told = (
        "{name} is binding, and **its price {kind}**: a little more on its right-hand side {more}, and a little less "
    )
    told += "{less}. The printed price, {price}, belongs to this basis, which holds while that side is {range}."
    return say(told, kind=kind, more=more, less=less, price=found.slope, **values)
