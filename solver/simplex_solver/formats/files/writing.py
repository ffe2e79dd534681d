"""A program as a CPLEX LP or MPS file. Neither has fractions, so rows are scaled to be rid of them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Context

from ...expression import Linear, common_denominator
from ...numbers import ONE, ZERO, Q, decimal
from ...problem import Constraint, Program, Variable
from .cplex import SECTIONS

_RESERVED = re.compile("|".join([*SECTIONS.values(), "free|subject|such|inf.*|nan.*|e[0-9e].*|e|rhs|bnd|obj"]), re.I)


@dataclass(frozen=True)
class Written:
    text: str
    warnings: tuple[str, ...]


def _safe_names(names: Sequence[str], stem: str) -> dict[str, str]:
    """Each name as it is if every solver takes it, else a made-up one."""
    safe = {n: n for n in names if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,60}", n) and not _RESERVED.fullmatch(n)}
    taken = set(safe)
    for index, name in enumerate(names, 1):
        if name not in safe:
            safe[name] = f"{stem}{index}"
            while safe[name] in taken:
                safe[name] += "_"
            taken.add(safe[name])
    return safe


def _scale(values: Iterable[Q | None]) -> Q:
    return common_denominator(value for value in values if value is not None and decimal(value) is None)


def _prepared(problem: Program) -> tuple[Program, list[str]]:
    """An equivalent program with safe names, no ranges, and fractions in the objective alone."""
    rows = list(problem.constraints)
    variables = []
    for variable in problem.variables:
        if _scale([variable.lower, variable.upper]) != 1:
            rows.append(Constraint(f"bounds of {variable.name}", {variable.name: ONE}, variable.lower, variable.upper))
            variable = replace(variable, lower=None, upper=None)
        variables.append(variable)
    halves = [half for row in rows for half in _halves(row)]
    names = _safe_names(problem.names, "v")
    labels = _safe_names([row.name for row in halves], "r")
    constraints, seen = [], set()
    for row in halves:
        factor = _scale([*row.terms.values(), row.lower, row.upper])
        label = labels[row.name]
        while label in seen or (label != labels[row.name] and label in labels.values()):
            label += "_"
        seen.add(label)
        terms = {names[name]: factor * value for name, value in row.terms.items()}
        lower, upper = (None if side is None else factor * side for side in (row.lower, row.upper))
        constraints.append(Constraint(label, terms, lower, upper))
    objective = Linear(problem.objective.constant, {names[n]: value for n, value in problem.objective.terms.items()})
    warnings = [f"{new} stands for {old!a}." for old, new in names.items() if old != new]
    if _scale([objective.constant, *objective.terms.values()]) != 1:
        warnings.append("The objective has fractions that this format cannot hold. They are rounded to 17 digits.")
    items: list[Constraint | Variable] = [*constraints, *variables]
    if any(abs(side) >= 10**20 for item in items for side in (item.lower, item.upper) if side):
        warnings.append("Solvers take a limit of 1e20 or more to be infinite.")
    renamed = tuple(replace(variable, name=names[variable.name]) for variable in variables)
    return _Unlimited(problem.sense, objective, tuple(constraints), renamed), warnings


class _Unlimited(Program):
    """Splitting ranges may take it past the limit on what we solve, which is no limit on what we write."""

    def __post_init__(self) -> None:
        pass


def _halves(row: Constraint) -> list[Constraint]:
    if row.is_equation or None in (row.lower, row.upper):
        return [row]
    return [replace(row, upper=None), replace(row, lower=None)]


def _number(value: Q) -> str:
    return decimal(value) or str(Context(prec=17).divide(int(value.numerator), int(value.denominator)))


def _side(row: Constraint) -> tuple[str, str]:
    relation = "=" if row.is_equation else "<=" if row.lower is None else ">="
    return relation, _number((row.upper if row.lower is None else row.lower) or ZERO)


def _sum(terms: Iterable[tuple[str, Q]]) -> str:
    parts = [f"{'-' if value < 0 else '+'} {_number(abs(value))} {name}".strip() for name, value in terms]
    return "\n   ".join(" ".join(parts[start : start + 6]) for start in range(0, len(parts), 6))


def write_lp(problem: Program) -> Written:
    problem, warnings = _prepared(problem)
    objective = problem.objective
    terms = [(name, objective[name]) for name in problem.names] + [("", objective.constant)] * bool(objective.constant)
    lines = [*(f"\\ {warning}" for warning in warnings), "Maximize" if problem.sense == "max" else "Minimize"]
    lines += [f" obj: {_sum(terms)}", "Subject To"]
    for row in problem.constraints:
        lines.append(f" {row.name}: {_sum(row.terms.items() or [(problem.names[0], ZERO)])} {' '.join(_side(row))}")
    lines.append("Bounds")
    for v in problem.variables:
        lower, upper = (
            ("-inf" if v.lower is None else _number(v.lower)),
            "+inf" if v.upper is None else _number(v.upper),
        )
        lines.append(f" {lower} <= {v.name} <= {upper}")
    lines += ["General", *(f" {name}" for name in problem.integers)] if problem.integers else []
    return Written("\n".join([*lines, "End", ""]), tuple(warnings))


def write_mps(problem: Program) -> Written:
    """Free MPS. Both bounds of every column are given, since solvers disagree on the defaults."""
    problem, warnings = _prepared(problem)
    objective, rows = problem.objective, problem.constraints
    lines = [*(f"* {warning}" for warning in warnings), "NAME problem"]
    lines += ["OBJSENSE", "    MAX"] if problem.sense == "max" else []
    kinds = {"<=": "L", ">=": "G", "=": "E"}
    lines += ["ROWS", " N obj", *(f" {kinds[_side(row)[0]]} {row.name}" for row in rows), "COLUMNS"]
    for v in problem.variables:
        column = [("obj", objective[v.name]), *((row.name, row.terms[v.name]) for row in rows if v.name in row.terms)]
        entries = [f"    {v.name} {name} {_number(value)}" for name, value in column]
        lines += ["    M 'MARKER' 'INTORG'", *entries, "    M 'MARKER' 'INTEND'"] if v.integer else entries
    lines += ["RHS", *(f"    RHS {row.name} {_side(row)[1]}" for row in rows)]
    lines += [f"    RHS obj {_number(-objective.constant)}"] if objective.constant else []
    lines += ["BOUNDS", *(line for variable in problem.variables for line in _bounds(variable))]
    return Written("\n".join([*lines, "ENDATA", ""]), tuple(warnings))


def _bounds(v: Variable) -> list[str]:
    return [
        f" MI BND {v.name}" if v.lower is None else f" LO BND {v.name} {_number(v.lower)}",
        f" PL BND {v.name}" if v.upper is None else f" UP BND {v.name} {_number(v.upper)}",
    ]
