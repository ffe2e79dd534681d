"""The simplex method and its dual, step by step."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, pairwise
from typing import ClassVar, TypeVar

from simplex_solver.events import Tried
from simplex_solver.linear import dual_simplex, simplex
from simplex_solver.linear.events import ConstraintAdded, Cycle, Penalized, Phase, Pivot, RatioTest, RayTooSoon, Start
from simplex_solver.linear.pivoting import Pivoting
from simplex_solver.moves import Move

from ...blocks import Ask, Blank, Block, Details, Offers, button, paragraph
from ...prose import Text, Var, equals, joined, listed, math, say, text
from ..base import Explainer
from . import advice, pictures, proofs, working
from .boards import Marking, board, quotient
from .dialect import Dialect
from .mistakes import explain_mistake
from .sketch import Sketch
from .statement import statement
from .story import Story

P = TypeVar("P", bound=Pivoting)

PATH_MOVES = 40
"""How far back a picture shows the path, so that a click costs no more late in a run than early."""


class PivotExplainer(Explainer[P]):
    methods: ClassVar[tuple[str, ...]] = ("simplex", "dual-simplex")
    uses_notation = True
    storyteller: ClassVar[type[Story]] = Story

    @cached_property
    def dialect(self) -> Dialect:
        return Dialect.of(self.state, self.view.notation)

    @cached_property
    def story(self) -> Story:
        story = self.storyteller(self.dialect.at(self.before.dictionary) if self.before else self.dialect)
        if self.drawable() and (self.before or not self.move):
            story.tell(self.events)
        return story

    def drawable(self) -> bool:
        dictionary = self.state.dictionary
        return max(len(dictionary.rows), len(dictionary.nonbasic)) <= self.view.largest

    def statement(self) -> Sequence[Block]:
        return statement(self.state.problem, self.view.largest)

    def rule_name(self) -> str:
        return advice.rule_name(self.state)

    def staged(self) -> bool:
        return self.state.turn in ("leave", "dual-enter")

    def anyway(self) -> str:
        return "Pivot there anyway and see"

    def question(self) -> Text:
        state, var = self.state, self.dialect.var
        if state.status != "open" and not (state.status == "optimal" and state.choices()):
            return self.verdict()
        match state.turn:
            case "enter":
                return say("Which variable enters?")
            case "leave" | "x0":
                return say("{x} enters. Which variable leaves?", x=var(state.entering or ""))
            case "dual-leave":
                return say("Which variable leaves?")
            case "dual-enter":
                return say("{x} leaves. Which variable enters?", x=var(state.leaving or ""))
        return say("Neither kind of pivot applies here")

    def verdict(self) -> Text:
        match self.state.status:
            case "optimal":
                return say("Optimal: the objective is {value}", value=self.run.objective or 0)
            case "infeasible":
                return say("Infeasible: no point meets all the constraints")
            case "unbounded":
                return say("Unbounded: the objective has no limit")
        return say("Cycling: we have been here before")

    def lead(self) -> Text:
        state, dialect = self.state, self.dialect
        x, out = dialect.var(state.entering or ""), dialect.var(state.leaving or "")
        words = {"z": dialect.z, "improve": dialect.improve, "sign": dialect.good_sign}
        match state.status, state.turn:
            case "cycling", _:
                told = "The basis is the same as {count} pivots ago, so {rule} would go round for ever."
                return say(told, count=cycle.pivots if (cycle := self.event(Cycle)) else "some", rule=self.rule_name())
            case "optimal", "enter":
                return say(
                    "There is no {sign} {price}, so no variable can {improve} {z}.", price=dialect.price, **words
                )
            case "optimal", _ if not state.choices():
                return say(
                    "No row limits {x} and {z} does not change, so a whole ray of points is optimal.", x=x, **words
                )
            case "unbounded", _:
                return say("No row limits {x}: it can rise for ever, and each unit will {improve} {z}.", x=x, **words)
            case "infeasible", "enter" if state.dictionary.penalty:
                left = listed(
                    equals(dialect.var(a), b) for a in state.artificials if (b := state.dictionary.point.get(a))
                )
                return say(
                    "No variable can lower the artificials, even at the price {m}, and still {left}.",
                    m=dialect.m,
                    left=left,
                )
            case "infeasible", "enter":
                told = "Phase I ends at ${z} = {value}$, not 0: the artificial variables cannot all be given back."
                return say(told, z=dialect.z, value=dialect.value)
            case "infeasible", _:
                return say("{out} is negative, and no variable in its row can raise it.", out=out)
            case _, "enter":
                told = "Pick a variable that would {improve} {z} as it rises from 0."
                return say(told if dialect.is_dictionary else told + " Or click the pivot entry itself.", **words)
            case _, "leave":
                return say("Raise {x} from 0 and pick the basic variable that reaches 0 first.", x=x)
            case _, "x0":
                return say("Raise {x} until no row is negative, and pick the one that gets to 0 last.", x=x)
            case _, "dual-leave":
                return say("This point is not feasible, so make a dual pivot: pick a basic variable to repair.")
            case _, "dual-enter":
                return say("Pick the variable that raises {out} to 0 at the least cost to {z}.", out=out, **words)
        if state.options.get("phase1") == "big-m":
            return say(
                "A row is negative. An artificial variable, at the price {m}, makes up what is missing.", m=dialect.m
            )
        return say("A row is negative and {z} could still improve. Phase I finds a feasible point again.", **words)

    def marking(self) -> Marking:
        state, dialect = self.state, self.dialect
        dictionary, upcoming = state.dictionary, self.view.upcoming
        marking = Marking(state.entering, state.leaving)
        if state.choices() and state.status != "cycling":
            rows = {name: Move("leave", name) for name in dictionary.basic}
            columns = {name: Move("enter", name) for name in dictionary.nonbasic}
            both = {"enter": "primal", "dual-leave": "dual"}.get(state.turn, "")
            marking = replace(
                marking,
                row_moves=rows if state.turn in ("leave", "x0", "dual-leave") else {},
                column_moves=columns if state.turn in ("enter", "dual-enter") else {},
                both=both,
            )
        if upcoming and upcoming.verb in ("enter", "leave") and (state.entering or state.leaving):
            marking = replace(
                marking, entering=state.entering or upcoming.words[0], leaving=state.leaving or upcoming.words[0]
            )
        elif upcoming and upcoming.verb == "pivot":
            marking = replace(marking, entering=upcoming.words[0], leaving=upcoming.words[1])
        title = say("Ratio test") if dialect.is_dictionary else text(dialect.notation.ratio)
        revealed = self.view.numbers or state.status in ("unbounded", "infeasible")
        if revealed and state.turn == "leave":
            return replace(marking, row_notes=self.limits(), notes_title=title)
        if revealed and state.turn == "dual-enter":
            ratios = dual_simplex.ratios(state, state.leaving or "")
            notes = {name: text("–" if ratio is None else ratio) for name, ratio in ratios.items()}
            return replace(marking, column_notes=notes, notes_title=say("Ratios"))
        pivot = self.event(Pivot)
        if (
            dialect.notation.operations
            and self.before
            and pivot
            and pivot.dictionary is dictionary
            and pivot.why != "drive-out"
        ):
            operations = working.row_operations(dialect.at(self.before.dictionary), pivot.entering, pivot.leaving)
            notes = {pivot.entering if name == pivot.leaving else name: text(op) for name, op in operations.items()}
            return replace(marking, row_notes=notes, notes_title=say("Row operation"))
        return marking

    def limits(self) -> dict[str, Text]:
        """The ratio test, row by row."""
        dialect, entering = self.dialect, self.state.entering or ""
        notes = {}
        for name, ratio in simplex.ratios(self.state, entering).items():
            row = self.state.dictionary.basic[name]
            if ratio is None:
                notes[name] = say("no limit")
            elif dialect.is_dictionary:
                notes[name] = text(math("{x} <= {ratio}", x=dialect.var(entering), ratio=ratio))
            else:
                notes[name] = quotient(row.constant, -row[entering])
        return notes

    def board(self) -> Sequence[Block]:
        start = "Add artificial variables" if self.state.options.get("phase1") == "big-m" else "Start Phase I"
        offers = [Offers([button(start, "phase 1")])] if self.state.turn == "phase-one" else []
        return [*board(self.dialect, self.marking()), *offers]

    def picture(self) -> Sequence[Block]:
        state = self.state
        steps = list(islice(self.run.backwards(), PATH_MOVES))[::-1]
        states = [step.state for step in steps if isinstance(step.state, Pivoting)]
        earlier = [a.dictionary for a, b in pairwise(states) if a.dictionary is not b.dictionary]
        sketch = Sketch(self.dialect, earlier)
        if state.turn == "leave" and state.entering:
            ratios = [ratio for ratio in simplex.ratios(state, state.entering).values() if ratio is not None]
            sketch = replace(sketch, edge=state.entering, step=min(ratios, default=None))
        if self.tries and (anyway := Move.parse(self.tries[0].anyway or "")).verb == "pivot":
            sketch = replace(sketch, landing=state.dictionary.pivot(*anyway.words))
        return pictures.picture(sketch, states[0].pivots)

    def crumb(self) -> Text | None:
        var = self.dialect.var
        pivot = next((event for event in self.events if isinstance(event, Pivot)), None)
        phase = self.event(Phase)
        if self.event(Start):
            what = say("Start")
        elif pivot:
            what = say("{x} in, {out} out", x=var(pivot.entering), out=var(pivot.leaving))
        elif self.event(ConstraintAdded):
            what = say("New constraint")
        elif self.event(Penalized):
            what = say("Artificials")
        elif ray := self.event(RayTooSoon):
            what = say("No limit on {x}", x=var(ray.entering))
        elif self.event(RatioTest):
            return None
        else:
            what = () if phase else say("Later")
        stage = say("Phase I" if phase.phase == 1 else "Phase II") if phase else ()
        return joined(filter(None, [what, stage, text(equals(self.dialect.z, self.dialect.value))]), " · ")

    def unfinished(self) -> Text:
        state, var = self.state, self.dialect.var
        return (
            say("{x} in, …", x=var(state.entering)) if state.entering else say("{x} out, …", x=var(state.leaving or ""))
        )

    def news(self) -> Sequence[Block]:
        return self.story.news

    def working(self) -> Details | None:
        story = self.story
        if not story.working:
            return None
        return Details(say("How we got here: {title}", title=story.title), story.working, open=not self.move)

    def reason(self) -> Text:
        if not (self.before and self.move and self.move.verb in ("enter", "leave") and self.drawable()):
            return ()
        return advice.reason(Dialect.of(self.before, self.view.notation), self.move)

    def hints(self) -> Sequence[Text]:
        return advice.hints(self.dialect)

    def mistake(self, tried: Tried) -> tuple[Text, Text]:
        return explain_mistake(self.dialect, Move.parse(tried.move), tried.mistake) or super().mistake(tried)

    def conclusion(self) -> Sequence[Block]:
        state, outcome = self.state, self.run.outcome
        if state.status == "cycling":
            told = "Every pivot in between was degenerate. Bland’s rule never repeats a basis, so it finds the way out."
            return [paragraph(told), Offers([button("Go on by Bland’s rule", "rule bland")])]
        if state.status != "optimal":
            return proofs.proof(state.problem, outcome)
        return [proofs.answer(state.problem, outcome), *self.reading_off(), *proofs.proof(state.problem, outcome)]

    def reading_off(self) -> list[Block]:
        state, dialect = self.state, self.dialect
        remarks = []
        if (dialect.orientation < 0) != state.form.negated:
            told = "The {noun} shows {z} = {value}, the negative of the objective."
            remarks.append(say(told, noun=dialect.noun, z=dialect.z, value=dialect.value))
        if state.form.substitutions and self.drawable():
            back = joined((equals(Var(n), dialect.expression(v)) for n, v in state.form.substitutions.items()), ", ")
            remarks.append(say("Your own variables come back from {back}.", back=back))
        if self.run.outcome.report.get("unique") is False:
            told = "**There are other optimal points:** the {price} is 0 for {idle}."
            remarks.append(say(told, price=dialect.price, idle=dialect.vars(state.idle())))
        elif self.run.outcome.report.get("unique"):
            told = "It is the only optimal point" + (", though {idle} could enter at no cost." if state.idle() else ".")
            remarks.append(say(told, idle=dialect.vars(state.idle(), "or")))
        return [paragraph("{remarks}", remarks=joined(remarks))] if remarks else []

    def further(self) -> Sequence[Block]:
        state = self.state
        if state.status not in ("optimal", "unbounded") or not self.drawable() or state.choices():
            return ()
        idle = [name for name in state.idle() if name != state.entering] if state.status == "optimal" else []
        offers = [button(say("Let {x} enter", x=self.dialect.var(name)), Move("enter", name)) for name in idle]
        example = " + ".join(name for name in state.problem.names[:2] if name.isidentifier()) or "x1"
        ask = Ask("add {}", [Blank("New constraint", f"{example} <= 10")], "Add it")
        return [Offers(offers), Details(say("What if there were one more constraint?"), [ask])]
