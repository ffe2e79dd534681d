"""Gomory's cuts, step by step."""

from collections.abc import Sequence

from simplex_solver.events import Event, Tried
from simplex_solver.expression import Linear
from simplex_solver.integer.cuts import Cut
from simplex_solver.integer.gomory import Cutting, GoneLexicographic
from simplex_solver.integer.unbounded import PointSought
from simplex_solver.linear.events import RowsDropped
from simplex_solver.moves import Move
from simplex_solver.numbers import ONE, ZERO, floor, fractional_part

from ...blocks import Block, Offers, button, paragraph, table
from ...prose import Formula, Text, Value, counted, equals, listed, math, say, term, total
from ..linear import proofs
from ..linear.boards import Marking
from ..linear.dialect import Dialect
from ..linear.pivoting import PivotExplainer
from ..linear.story import Story


def cut_inequality(dialect: Dialect, slack: Linear) -> Formula:
    """slack ≥ 0, with the variables on the left and, where it can be, no minus in front."""
    names = dialect.position.problem.names
    order = [n for n in names if n in slack.terms] + [n for n in slack.terms if n not in names]
    sign = -ONE if order and slack[order[0]] < 0 else ONE
    left = total((sign * slack[name], dialect.var(name)) for name in order)
    return math("{left} >= {right}" if sign > 0 else "{left} <= {right}", left=left, right=-sign * slack.constant)


class CutStory(Story):
    def event(self, event: Event, after: Dialect) -> None:
        match event:
            case Cut():
                self.cut(event, after)
            case GoneLexicographic(cuts):
                self.note(
                    "That makes {cuts} cuts, and simple rules for choosing the row can go on for ever. From here the "
                    "rule is **Gomory’s lexicographic method**, which is proved to end.",
                    cuts=cuts,
                )
            case RowsDropped(rows) if not self.now.in_phase_one:
                self.note("The cut of {names} no longer holds the point back, so its row goes.", names=after.vars(rows))
            case PointSought():
                self.note(
                    "The relaxation is unbounded. So is the integer program, if it has an integer point at all. "
                    "To look for one, we put 0 in the place of the objective."
                )
            case _:
                super().event(event, after)

    def cut(self, cut: Cut, after: Dialect) -> None:
        now, dictionary = self.now, self.now.dictionary
        row = dictionary.basic.get(cut.source, dictionary.objective).times(cut.multiple)
        source = term(cut.multiple, now.var(cut.source))
        numbers = {name: -row[name] for name in dictionary.nonbasic if name in row.terms}
        new = cut.dictionary.basic[cut.slack]
        self.title = say("the cut, line by line")
        self.note(
            "The row of {source} gives the cut {cut}, which in your own variables is **{restated}**. "
            "Every integer point meets it, and the last optimum does not: its slack is {slack}.",
            source=source,
            cut=cut_inequality(after, new),
            restated=cut_inequality(after, cut.restated),
            slack=equals(after.var(cut.slack), new.constant),
        )
        left = total([(ONE, source), *((value, now.var(name)) for name, value in numbers.items())])
        self.work("With all variables on the left, the row is ${left} = {b}$.", left=left, b=row.constant)
        self.work("Split each number into a whole part, rounded down, and a fractional part from 0 up to 1:")
        split = [*numbers.values(), row.constant]
        lines: list[list[Value]] = [
            ["number", *split],
            ["whole part", *map(floor, split)],
            ["fractional part", *map(fractional_part, split)],
        ]
        self.working.append(table(["", *map(now.var, numbers), "right side"], lines, "Whole and fractional parts"))
        self.work(
            "Gather the whole parts on the left and the fractional ones on the right: ${whole} = {parts}$. At an "
            "integer point the left side is an integer. The right side is at most {most}, so it is at most 0.",
            whole=total(
                [(ONE, source), *((floor(v), now.var(n)) for n, v in numbers.items()), (-floor(row.constant), None)]
            ),
            parts=now.expression(new.times(-ONE)),
            most=-new.constant,
        )
        self.work("That is the cut. Its slack is the new row {row}.", row=after.equation(cut.slack, new))


class CutExplainer(PivotExplainer[Cutting]):
    methods = ("gomory",)
    storyteller = CutStory

    def drawable(self) -> bool:
        problem = self.state.problem
        return max(len(problem.constraints), len(problem.variables)) <= self.view.largest

    def rule_name(self) -> str:
        return "the rule" if self.state.must_cut or self.state.is_lexicographic else super().rule_name()

    def question(self) -> Text:
        return say("Which row gives the cut?") if self.state.must_cut else super().question()

    def lead(self) -> Text:
        state = self.state
        if state.must_cut:
            return say("The relaxation is solved, but not in integers. Pick a row to cut this point off with.")
        if state.status == "optimal" and state.turn == "enter":
            return say("No variable can improve {z}, and every value is an integer.", z=self.dialect.z)
        if state.status == "unbounded":
            return say(
                "Here is an integer point, and from it the relaxation’s ray passes through integer points for ever."
            )
        return super().lead()

    def marking(self) -> Marking:
        if not self.state.must_cut:
            return super().marking()
        dictionary = self.state.dictionary
        rows = {row.name: row for row in (*dictionary.rows, dictionary.objective)}
        notes: dict[str, Text] = {}
        if self.view.numbers:
            notes = {name: (math("{f}", f=fractional_part(row.constant)),) for name, row in rows.items()}
        moves = {name: Move("cut", name) for name in rows}
        return Marking(row_moves=moves, row_notes=notes, notes_title=say("Fractional part"))

    def board(self) -> Sequence[Block]:
        state = self.state
        if state.must_cut and state.is_lexicographic:
            return [*super().board(), Offers([button("Take the lexicographic method’s step", state.rule())])]
        return super().board()

    def crumb(self) -> Text | None:
        if cut := self.event(Cut):
            return say("Cut {number} from {x}", number=len(self.state.cuts), x=self.dialect.var(cut.source))
        return say("Seek an integer point") if self.event(PointSought) else super().crumb()

    def why_row(self, state: Cutting) -> Text:
        """Why the rule makes its move at a fractional optimum."""
        dialect, move = Dialect.of(state, self.view.notation), state.rule()
        x = dialect.var(move.words[0])
        if move.verb == "enter":
            return say("{x} enters at no cost: of the optimal points, the lexicographic method wants the least.", x=x)
        if state.is_lexicographic:
            told = "The lexicographic method cuts from the first fractional value, objective first: that of {x}."
            return say(told, x=x)
        told = {
            "half": "The fractional part of {x}, {f}, is the nearest to {half}.",
            "first": "{x} is the first variable with a fractional value.",
            "largest": "The fractional part of {x}, {f}, is the largest.",
        }[state.options["cut"]]
        return say(told, x=x, f=fractional_part(state.dictionary.point.get(move.words[0], ZERO)), half=ONE / 2)

    def reason(self) -> Text:
        before, move = self.before, self.move
        if not before or not move or move.verb not in ("cut", "enter", "leave"):
            return ()
        if before.must_cut:
            if move == before.rule():
                return self.why_row(before)
            return say("That is correct. The rule has its own choice: {why}", why=self.why_row(before))
        if before.is_lexicographic and before.turn == "dual-enter":
            return say("{x} enters: it has the smallest ratio.", x=self.dialect.var(move.words[0]))
        return super().reason()

    def hints(self) -> Sequence[Text]:
        state, dialect = self.state, self.dialect
        if not state.must_cut:
            return super().hints()
        fractions = listed(equals(dialect.var(name), state.dictionary.point[name]) for name in state.fractional_rows())
        return [
            say("Look for a row whose {constant} is not a whole number.", constant=dialect.constant),
            say("Here {fractions}.", fractions=fractions),
            self.why_row(state),
        ]

    def mistake(self, tried: Tried) -> tuple[Text, Text]:
        move, dictionary = Move.parse(tried.move), self.state.dictionary
        if move.verb != "cut" or len(move.words) != 1:
            return super().mistake(tried)
        x = self.dialect.var(move.words[0])
        if tried.mistake == "not-fractional":
            value = dictionary.basic.get(move.words[0], dictionary.objective).constant
            told = "${x} = {value}$ has the fractional part 0, so the current point would meet the cut from its row."
            return say("Not {x}: its value is whole.", x=x), say(told, x=x, value=value)
        if tried.mistake == "not-integer":
            told = "The objective has fractional numbers, so {x} can be fractional at an integer point."
            return say("Not {x}: it need not be an integer.", x=x), say(told, x=x)
        return super().mistake(tried)

    def conclusion(self) -> Sequence[Block]:
        state, outcome = self.state, self.run.outcome
        if outcome.certificate or state.status not in ("optimal", "infeasible"):
            return super().conclusion()
        relaxation = f"the relaxation with {counted(len(state.cuts), 'cut')}" if state.cuts else "the relaxation"
        if state.status == "infeasible":
            told = "Every integer point of the problem lies in {relaxation}, and that is empty. So there is none."
            return [paragraph(told, relaxation=relaxation)]
        told = "Every integer point of the problem lies in {relaxation}, and this is its best point. So none is better."
        return [proofs.answer(state.problem, outcome), *self.reading_off(), paragraph(told, relaxation=relaxation)]

    def further(self) -> Sequence[Block]:
        return super().further()[1:] if self.state.status == "optimal" else ()
