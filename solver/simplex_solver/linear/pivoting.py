"""The game on a dictionary: whose turn it is among the simplex method, its dual and Phase I."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

from ..errors import BadMove, Mistake
from ..events import Event
from ..moves import Move
from ..problem import Program
from ..state import Method, Option, Options, Outcome, Status, Step
from . import big_m, dual_simplex, phase_one, rules, simplex, verdicts, what_if
from .events import Converted, Cycle, NotDualFeasible, Pivot, RayTooSoon, Start
from .form import Form, standard_form
from .position import Position, Turn

_QUESTIONS: dict[Turn, str] = {
    "enter": "First choose the variable that enters.",
    "leave": "The entering variable is chosen: now choose the one that leaves.",
    "x0": "The artificial variable enters by itself: choose the row that leaves.",
    "dual-leave": "A basic variable is negative, so this is a dual pivot: first choose the variable that leaves.",
    "dual-enter": "The leaving variable is chosen: now choose the one that enters.",
    "phase-one": "This dictionary is neither feasible nor dual feasible, so go on with “phase 1”.",
}


@dataclass(frozen=True, kw_only=True)
class Pivoting(Position):
    @classmethod
    def start(cls, problem: Program, options: Options, form: Form | None = None, dual: bool = False) -> Step[Self]:
        """With `dual`, negative rows are left to dual pivots if they apply."""
        form = form or form_for(problem, options)
        form, dictionary, artificials = phase_one.first_dictionary(form)
        state = cls(problem=problem, options=options, form=form, dictionary=dictionary, anchor=tuple(dictionary.basic))
        events: list[Event] = [Converted(form.substitutions, form.equations, form.objective, form.negated)]
        events.append(Start(dictionary))
        if dual and (improving := state.improving()):
            events.append(NotDualFeasible(tuple(improving)))
            dual = False
        if artificials or not (dual or dictionary.feasible):
            if options.get("phase1") == "big-m":
                # Big-M has one objective throughout, so its first dictionary holds M already.
                events[1] = Start(big_m.begin(replace(state, artificials=artificials))[0].dictionary)
            return replace(state, artificials=artificials).seek_feasible(events)
        return state.settle(events)

    def seek_feasible(self, events: Sequence[Event]) -> Step[Self]:
        state, begun = (big_m if self.options.get("phase1") == "big-m" else phase_one).begin(self)
        return (state, [*events, *begun]) if state.turn == "x0" else state.settle([*events, *begun])

    def choices(self) -> Sequence[Move]:
        match self.turn:
            case "enter":
                return [Move("enter", name) for name in self.improving()] if self.status != "infeasible" else []
            case "leave":
                return [Move("leave", name) for name in simplex.possible_leaving(self, self.entering or "")]
            case "dual-leave":
                return [Move("leave", name) for name in self.negative_rows()]
            case "dual-enter":
                return [Move("enter", name) for name in dual_simplex.possible_entering(self, self.leaving or "")]
            case "x0":
                return [Move("leave", name) for name in phase_one.most_negative_rows(self)]
        return [Move("phase", "1")]

    def rule(self) -> Move:
        match self.turn:
            case "enter":
                return Move("enter", rules.entering(self))
            case "leave":
                return Move("leave", rules.leaving(self, self.entering or ""))
            case "dual-leave":
                return Move("leave", rules.dual_leaving(self))
            case "dual-enter":
                return Move("enter", rules.dual_entering(self, self.leaving or ""))
        return self.choices()[0]

    def play(self, move: Move) -> Step[Self]:
        match move.verb:
            case "enter":
                return self.enter(*move.expect("VARIABLE"))
            case "leave":
                return self.leave(*move.expect("VARIABLE"))
            case "pivot":
                return self.free_pivot(*move.expect("IN", "OUT"))
            case "phase":
                if move.words != ("1",) or self.turn != "phase-one":
                    raise BadMove("“phase 1” is for a dictionary that is neither feasible nor dual feasible.")
                return self.seek_feasible([])
            case "add":
                state, events = what_if.add_typed(self, move.rest)
                return state.settle(events)
        raise move.unknown("enter", "leave", "pivot", "add")

    def enter(self, name: str) -> Step[Self]:
        if self.turn == "dual-enter" and self.leaving:
            dual_simplex.check_entering(self, name, self.leaving)
            return self.pivot(name, self.leaving, "dual")
        self.require_known(name)
        if self.status == "infeasible":
            raise Mistake("not-improving", "The method has ended: no variable brings the point closer to feasible.")
        # After a ray of optima there is no row to choose, and another variable may be tried.
        if self.turn != "enter" and not (self.status == "optimal" and not self.choices()):
            raise Mistake("out-of-turn", _QUESTIONS[self.turn])
        state, events = simplex.enter(self, name)
        if state.status == "unbounded" and self.borrowed:
            return replace(self, only_m=True, seen=()).settle([*events, RayTooSoon(name)])
        return state, events

    def leave(self, name: str) -> Step[Self]:
        if self.turn == "leave" and self.entering:
            simplex.check_leaving(self, self.entering, name)
            return self.pivot(self.entering, name, "primal")
        if self.turn == "x0" and self.entering:
            phase_one.check_x0_row(self, self.entering, name)
            return self.pivot(self.entering, name, "x0")
        if self.turn == "dual-leave":
            return dual_simplex.leave(self, name)
        self.require_known(name)
        raise Mistake("out-of-turn", _QUESTIONS[self.turn])

    def free_pivot(self, entering: str, leaving: str) -> Step[Self]:
        self.require_nonbasic(entering)
        self.require_basic(leaving)
        if not self.dictionary.basic[leaving][entering]:
            raise Mistake("zero-pivot", f"{entering} is not in the row of {leaving}, and a pivot cannot be zero.")
        return self.pivot(entering, leaving, "free")

    def pivot(self, entering: str, leaving: str, why: Literal["primal", "dual", "free", "x0"]) -> Step[Self]:
        dictionary = self.dictionary.pivot(entering, leaving)
        events: list[Event] = [Pivot(entering, leaving, dictionary, why)]
        stalled = dictionary.value == self.dictionary.value
        seen = (
            (*self.seen, frozenset(self.dictionary.basic)) if stalled and self._follows_rule(entering, leaving) else ()
        )
        anchor = self.anchor if why == "primal" else tuple(dictionary.basic)
        state, settled = replace(self, dictionary=dictionary, seen=seen, anchor=anchor, pivots=self.pivots + 1).settle(
            events
        )
        if state.seen and state.status == "open" and (basis := frozenset(dictionary.basic)) in seen:
            cycle = Cycle(len(seen) - seen.index(basis), tuple(dictionary.basic))
            return replace(state, status="cycling"), [*settled, cycle]
        return state, settled

    def _follows_rule(self, entering: str, leaving: str) -> bool:
        """Whether a rule that could cycle would make this pivot. Who clicked does not matter, so links replay it."""
        if self.options["rule"] == "bland" or self.status != "open":
            return False
        if self.turn == "leave" and self.entering == entering and self.improving():
            return rules.entering(self) == entering and rules.leaving(self, entering) == leaving
        if self.turn == "dual-enter" and self.leaving == leaving:
            return rules.dual_leaving(self) == leaving and rules.dual_entering(self, leaving) == entering
        return False

    def settle(self, events: Sequence[Event]) -> Step[Self]:
        """See what a new dictionary asks for, and take the steps that need no choice."""
        turn: Turn = "enter"
        status: Status = "open"
        if not self.dictionary.feasible:
            turn = "phase-one" if self.improving() or self.dictionary.penalty else "dual-leave"
        elif self.in_phase_one and not self.borrowed:
            state, ended = phase_one.end(self)
            return state.settle([*events, *ended])
        elif not self.improving():
            status = "infeasible" if self.borrowed else "optimal"
        return replace(self, turn=turn, status=status, entering=None, leaving=None), events

    def with_rule(self, option: str, value: str) -> Self:
        status = "open" if self.status == "cycling" else self.status
        return replace(super().with_rule(option, value), status=status, seen=())

    def claim(self, verdict: str) -> Step[Self]:
        """A column or row can show a verdict before anyone has chosen it."""
        if self.status == "open" and (self.turn, verdict) in (("enter", "unbounded"), ("dual-leave", "infeasible")):
            for move in self.choices():
                state, events = self.play(move)
                if state.status == verdict:
                    return state, events
        if (self.status, self.turn, verdict) == ("open", "enter", "infeasible") and self.borrowed:
            state, events = replace(self, only_m=True).settle([])
            if state.status == verdict:
                return state, events
        return super().claim(verdict)

    def outcome(self) -> Outcome:
        return verdicts.outcome(self)

    def solved(self) -> Step[Self]:
        """The end of the rule's play, for methods that solve linear programs on their way."""
        state, events = self, list[Event]()
        while state.status == "open":
            state, more = state.play(state.rule())
            events += more
        return state, events


def form_for(problem: Program, options: Options, whole: bool = False) -> Form:
    negate, split = options.get("minimize") != "keep", options.get("phase1") == "x0"
    return standard_form(problem, negate=negate, split=split, whole=whole)


def start_dual(problem: Program, options: Options) -> Step[Pivoting]:
    """Dual pivots need no artificials: as two inequalities, an equation brings its own slacks."""
    state, events = Pivoting.start(problem, options, form_for(problem, {**options, "phase1": "x0"}), dual=True)
    if any(isinstance(event, NotDualFeasible) for event in events):
        refused = [event for event in events if isinstance(event, NotDualFeasible)]
        state, events = Pivoting.start(problem, options)
        return state, [*events[:2], *refused, *events[2:]]
    return state, events


def needs_phase_one(problem: Program) -> bool:
    _, dictionary, artificials = phase_one.first_dictionary(standard_form(problem))
    return bool(artificials) or not dictionary.feasible


def suits_dual(problem: Program) -> bool:
    _, dictionary, _ = phase_one.first_dictionary(standard_form(problem, split=True))
    return not dictionary.feasible and all(value <= 0 for value in dictionary.objective.terms.values())


PHASE_ONE = Option(
    "phase1",
    "Finding a feasible start",
    {"artificial": "an artificial variable for each row", "x0": "one artificial variable, x₀"},
    applies=needs_phase_one,
)
START = replace(PHASE_ONE, values={**PHASE_ONE.values, "big-m": "the Big-M method"})
MINIMIZE = Option(
    "minimize",
    "Minimizing",
    {"negate": "maximize the negative", "keep": "minimize directly"},
    applies=lambda problem: problem.sense == "min",
)
SIMPLEX = Method(
    "simplex", "Simplex method", Program, Pivoting.start, (rules.RULE, START, MINIMIZE), rank=10, relaxes=True
)
DUAL_SIMPLEX = Method(
    "dual-simplex",
    "Dual simplex method",
    Program,
    start_dual,
    (rules.RULE, MINIMIZE),
    suits=suits_dual,
    rank=20,
    relaxes=True,
)
