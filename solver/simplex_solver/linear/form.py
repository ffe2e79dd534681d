"""From any linear program to equations in variables that are all ≥ 0, and back."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..expression import Linear, Row, common_denominator
from ..limits import check_time
from ..numbers import ONE, ZERO, Number, Q, ceiling, floor
from ..problem import Constraint, Program, Variable
from .names import Names


@dataclass(frozen=True)
class Equation:
    """slack = room, or 0 = room if there is no slack.

    `room` is scale × (right side − left side) of what the user wrote: `scale` is negative for a ≥.
    """

    room: Linear
    scale: Number
    slack: str | None = None
    constraint: int | None = None
    """The index of the constraint that it comes from."""
    bound_of: str | None = None
    """The variable whose upper bound it is."""
    basic: str | None = None
    """The variable that can start basic in it."""

    @property
    def zero(self) -> Linear:
        """The expression that the equation sets to 0."""
        return self.room.minus(Linear.of(self.slack)) if self.slack else self.room


@dataclass(frozen=True)
class Form:
    names: Names
    substitutions: dict[str, Linear]
    """Each of the user's variables in terms of ours, where it is not simply itself."""
    columns: tuple[str, ...]
    """Our variables that stand for the user's."""
    equations: tuple[Equation, ...]
    objective: Row
    negated: bool
    """Whether the objective row is minus the user's."""
    whole: bool
    """Whether rows are scaled to whole numbers, so that the slacks of integer rows are integers."""

    def solution(self, problem: Program, point: Mapping[str, Q]) -> dict[str, Q]:
        return {name: self.substitutions.get(name, Linear.of(name)).at(point) for name in problem.names}

    def ray(self, problem: Program, direction: Mapping[str, Q]) -> dict[str, Q]:
        origin = self.solution(problem, {})
        return {name: value - origin[name] for name, value in self.solution(problem, direction).items()}

    def restate(self, expression: Linear) -> Linear:
        """An expression in the user's variables. The two parts of a free one stay if they do not cancel."""
        slacks = {equation.slack: equation.room for equation in self.equations if equation.slack}
        expression = expression.substitute(slacks)
        for name, value in self.substitutions.items():
            (part, sign), *others = value.terms.items()
            if all(expression[other] == -expression[part] for other, _ in others):
                expression = expression.plus(Linear.of(name).minus(value), expression[part] / sign)
        return expression

    def with_inequalities(self, constraint: Constraint, index: int | None, row: int | None = None) -> "Form":
        """With a slack for each side that the constraint has."""
        form = self
        for side, sign in ((constraint.upper, ONE), (constraint.lower, -ONE)):
            if side is not None:
                names, slack = form.names.slack("slack" if sign > 0 else "surplus", row)
                equation = replace(form.equation(constraint, side, sign), slack=slack, basic=slack, constraint=index)
                form, row = replace(form, names=names, equations=(*form.equations, equation)), None
        return form

    def equation(self, constraint: Constraint, side: Q, sign: Q) -> Equation:
        room = Linear(side).minus(constraint.left).substitute(self.substitutions)
        scale = sign * common_denominator([room.constant, *room.terms.values()]) if self.whole else sign
        return Equation(room.times(scale), scale)


def standard_form(problem: Program, *, negate: bool = True, split: bool = False, whole: bool = False) -> Form:
    """With `split`, an equation that has no variable of its own becomes two inequalities."""
    variables = [_rounded(variable) if whole else variable for variable in problem.variables]
    names, substitutions = _substitute(Names.of(problem), variables)
    columns = tuple(names.known)
    names, z = names.fresh("z", "objective")
    negated = negate and problem.sense == "min"
    objective = problem.objective.substitute(substitutions).times(-ONE if negated else ONE).named(z)
    form = Form(names, substitutions, columns, (), objective, negated, whole)

    capped = [v for v in variables if v.lower is not None and v.upper is not None]
    uses = Counter([name for c in problem.constraints for name in c.terms] + [v.name for v in capped])
    lone = {part for v in variables if uses[v.name] == 1 for part in substitutions.get(v.name, Linear.of(v.name)).terms}
    for index, constraint in enumerate(problem.constraints):
        check_time()
        if constraint.upper is not None and constraint.is_equation:
            equation = form.equation(constraint, constraint.upper, ONE)
            basic = problem.basis[index] if index < len(problem.basis) else _own_variable(form, equation, lone)
            if basic or not split:
                form = replace(form, equations=(*form.equations, replace(equation, constraint=index, basic=basic)))
                continue
        form = form.with_inequalities(constraint, index, row=index + 1)
    for variable in capped:
        check_time()
        form = form.with_inequalities(Constraint("", {variable.name: ONE}, None, variable.upper), None)
        form = replace(form, equations=(*form.equations[:-1], replace(form.equations[-1], bound_of=variable.name)))
    return form


def _rounded(variable: Variable) -> Variable:
    if not variable.integer:
        return variable
    lower, upper = variable.lower, variable.upper
    return replace(variable, lower=lower and ceiling(lower), upper=upper and floor(upper))


def _substitute(names: Names, variables: list[Variable]) -> tuple[Names, dict[str, Linear]]:
    """Split a free variable in two, and measure a bounded one from its bound."""
    substitutions = {}
    for variable in variables:
        name, lower, upper = variable.name, variable.lower, variable.upper
        if lower == 0:
            names = names.own(name)
            continue
        if lower is not None:
            origin, parts = lower, {"~": ONE}
        elif upper is not None:
            origin, parts = upper, {"~" if upper else "-": -ONE}
        else:
            origin, parts = ZERO, {"+": ONE, "-": -ONE}
        terms = {}
        for suffix, sign in parts.items():
            names, part = names.fresh(name + suffix, "decision")
            terms[part] = sign
        substitutions[name] = Linear(origin, terms)
    return names, substitutions


def _own_variable(form: Form, equation: Equation, lone: set[str]) -> str | None:
    """A variable of this equation alone whose value would be ≥ 0; best, one that looks like a slack."""
    room = equation.room
    able = form.names.in_order(name for name, a in room.terms.items() if name in lone and room.constant / a <= 0)
    return min(able, key=lambda name: (name in form.objective.terms, abs(room[name]) != 1), default=None)
