"""Gomory's cutting planes: solve the relaxation, cut its fractional optimum off, and repair by dual pivots."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from .. import certificates
from ..certificates import Unboundedness
from ..errors import BadMove, Mistake
from ..events import Event
from ..expression import Row, common_denominator
from ..linear import rules, verdicts
from ..linear.events import RowsDropped
from ..linear.form import Equation
from ..linear.pivoting import MINIMIZE, PHASE_ONE, Pivoting, form_for
from ..moves import Move
from ..numbers import ONE, Q, fractional_part, is_whole, number
from ..problem import Program
from ..state import Method, Option, Options, Outcome, Step
from . import lexicographic
from .cuts import Cut, CutFromMultiple, fractional_cut
from .unbounded import seek_point

SIMPLE_CUTS = 10
"""Simple rules for the row can run for ever, so after this many cuts the lexicographic method takes over."""


@dataclass(frozen=True)
class GoneLexicographic(Event, kind="lexicographic"):
    cuts: int


@dataclass(frozen=True, kw_only=True)
class Cutting(Pivoting):
    cuts: tuple[str, ...] = ()
    """The slacks of all the cuts so far."""
    ray: dict[str, Q] | None = None

    @property
    def is_lexicographic(self) -> bool:
        return len(self.cuts) >= SIMPLE_CUTS and not self.artificials

    @property
    def must_cut(self) -> bool:
        """Whether the relaxation is solved, but not in integers."""
        return self.status == "open" and self.turn == "enter" and not self.improving()

    @property
    def objective_is_integer(self) -> bool:
        objective = self.form.objective
        return common_denominator([objective.constant, *objective.terms.values()]) == 1

    def fractional_rows(self) -> list[str]:
        return self.form.names.in_order(row.name for row in self.dictionary.rows if not is_whole(row.constant))

    def choices(self) -> Sequence[Move]:
        if not self.must_cut:
            return super().choices()
        objective = self.dictionary.objective
        rows = self.fractional_rows()
        rows += [objective.name] if self.objective_is_integer and not is_whole(objective.constant) else []
        moves = [Move("cut", name) for name in rows]
        return list(dict.fromkeys([*moves, self.rule()]))

    def rule(self) -> Move:
        if self.is_lexicographic:
            return self._lexicographic_move()
        if not self.must_cut:
            return super().rule()
        parts = {name: fractional_part(self.dictionary.basic[name].constant) for name in self.fractional_rows()}
        match self.options["cut"]:
            case "half":
                return Move("cut", min(parts, key=lambda name: abs(parts[name] - Q(1, 2))))
            case "largest":
                return Move("cut", max(parts, key=lambda name: parts[name]))
        return Move("cut", next(iter(parts)))

    def _lexicographic_move(self) -> Move:
        if self.must_cut and (tidying := lexicographic.improving(self)):
            return Move("enter", tidying[0])
        if self.must_cut:
            name, multiple = lexicographic.source(self)
            return Move("cut", name) if multiple == 1 else Move("cut", name, "times", str(multiple))
        if self.turn == "dual-enter" and self.leaving and not lexicographic.improving(self):
            return Move("enter", lexicographic.entering(self, self.leaving))
        return super().rule()

    def play(self, move: Move) -> Step[Self]:
        if move.verb == "cut":
            if move.words[1:2] == ("times",):
                name, _, multiple = move.expect("ROW", "times", "N")
                return self.cut(name, number(multiple))
            return self.cut(move.expect("ROW")[0], ONE)
        if move.verb not in ("enter", "leave", "pivot", "phase", "add"):
            raise move.unknown("enter", "leave", "pivot", "cut", "add")
        if move.verb == "add" and self.ray:
            raise BadMove("The relaxation was unbounded, so add this constraint to the problem and start again.")
        state, events = super().play(move)
        if state.status == "unbounded" and not state.ray:
            return state._seek_point(events)
        if state.status == "open" and state.turn == "leave" and not state.choices():
            raise Mistake("not-improving", f"Raising {state.entering} gains nothing, and no row limits it.")
        return state, events

    def cut(self, source: str, multiple: Q) -> Step[Self]:
        row = self._source_row(source, multiple).times(multiple)
        if is_whole(row.constant):
            raise Mistake("not-fractional", f"{source} has a whole value, so its row gives no cut.")
        if not self.must_cut:
            raise Mistake("out-of-turn", "First solve the relaxation: a cut is made at its optimum.")
        names, slack = self.form.names.slack()
        cut = fractional_cut(row)
        slacks = {equation.slack: equation.room for equation in self.form.equations if equation.slack}
        equation = Equation(cut.substitute(slacks), ONE, slack, basic=slack)
        form = replace(self.form, names=names, equations=(*self.form.equations, equation))
        dictionary = self.dictionary.with_row(cut.named(slack))
        made = (Cut if multiple == 1 else CutFromMultiple)(source, slack, dictionary, form.restate(cut), multiple)
        state = replace(self, form=form, dictionary=dictionary, cuts=(*self.cuts, slack), seen=())
        if len(state.cuts) == SIMPLE_CUTS:
            # Its proof needs pivots that cannot cycle.
            return state.with_rule("rule", "bland").settle([made, GoneLexicographic(SIMPLE_CUTS)])
        return state.settle([made])

    def _source_row(self, source: str, multiple: Q) -> Row:
        objective = self.form.objective
        if source == self.dictionary.objective.name:
            if not all(is_whole(multiple * value) for value in [objective.constant, *objective.terms.values()]):
                raise Mistake("not-integer", f"{source} has fractional costs, so it need not be an integer.")
            return self.dictionary.objective
        self.require_known(source)
        if not is_whole(multiple):
            raise Mistake("not-integer", f"{multiple} × {source} need not be an integer, so it gives no cut.")
        if source not in self.dictionary.basic:
            raise Mistake("not-basic", f"{source} is not basic, so it has no row to cut from.")
        return self.dictionary.basic[source]

    def settle(self, events: Sequence[Event]) -> Step[Self]:
        state, events = super().settle(events)
        if state.status != "optimal" and not state.must_cut:
            return state, events
        if not state.fractional_rows():
            return replace(state, status="unbounded" if state.ray else "optimal"), events
        state = replace(state, status="open")
        # A cut whose slack is basic again no longer holds the point back; without it the dictionary stays small.
        spent = tuple(name for name in state.cuts if name in state.dictionary.basic) if state.is_lexicographic else ()
        if not spent:
            return state, events
        dictionary = state.dictionary.without(spent)
        form = replace(state.form, equations=tuple(e for e in state.form.equations if e.slack not in spent))
        return replace(state, form=form, dictionary=dictionary), [*events, RowsDropped(spent, dictionary)]

    def _seek_point(self, events: Sequence[Event]) -> Step[Self]:
        state, sought = seek_point(self)
        return replace(state, ray=sought.ray).settle([*events, sought])

    def outcome(self) -> Outcome:
        point = self.form.solution(self.problem, self.dictionary.point)
        report: dict[str, object] = {"cuts": len(self.cuts)}
        if self.status == "optimal":
            certificates.check_point(self.problem, point)
            return Outcome(self.problem.objective.at(point), point, report=report)
        if self.status == "unbounded" and self.ray:
            proof = Unboundedness(point, self.ray)
            certificates.check_unbounded(self.problem, proof)
            return Outcome(certificate=proof, report=report)
        if self.status == "infeasible" and not self.cuts and not self._rounds_bounds():
            return replace(verdicts.outcome(self), report=report)
        return Outcome(report=report)

    def _rounds_bounds(self) -> bool:
        return any(not is_whole(side) for v in self.problem.variables for side in (v.lower, v.upper) if side)


def start(problem: Program, options: Options) -> Step[Cutting]:
    return Cutting.start(problem, options, form_for(problem, options, whole=True))


def misfit(problem: Program) -> str | None:
    if continuous := [variable.name for variable in problem.variables if not variable.integer]:
        return f"Gomory’s cuts need every variable to be an integer, and {continuous[0]} is not."
    return None


CUT = Option(
    "cut",
    "Row to cut from",
    {"half": "fraction nearest to 1/2", "first": "first fractional row", "largest": "largest fraction"},
    is_rule=True,
)
GOMORY = Method("gomory", "Gomory cuts", Program, start, (CUT, rules.RULE, PHASE_ONE, MINIMIZE), misfit, rank=1)
