"""The dual dictionary beside the primal one: each pivot of either is a pivot of the other."""

from collections.abc import Sequence
from functools import cached_property

from simplex_solver.linear.position import Position
from simplex_solver.linear.transposition import dual_dictionary
from simplex_solver.numbers import ONE

from ...blocks import Beside, Block, paragraph
from ...prose import Atom, Text, Var, listed, math, say, term
from ..notation import DEFAULT, NOTATIONS
from .boards import Marking, board
from .dialect import Dialect


class DualDialect(Dialect):
    """Shows each name as its partner in the dual: yᵢ for the slack of row i, and then one for each variable."""

    @cached_property
    def _partners(self) -> dict[str, str]:
        form = self.position.form
        taken = {name.rstrip("0123456789") for name in form.names.reserved}
        letter = next((letter for letter in "yuvp" if letter not in taken), "λ")
        numbers = {e.slack: form.names.known[e.slack].row for e in form.equations if e.slack}
        numbers |= {name: form.names.next_row + index for index, name in enumerate(form.columns)}
        return {name: f"{letter}{number}" for name, number in numbers.items()}

    def var(self, name: str) -> Var:
        return Var(self._partners[name])

    @property
    def z(self) -> Atom:
        """The dual of a maximum is a minimum, so its negative is maximized."""
        name = self.notation.w
        name += "'" * (name in self.position.form.names.reserved)
        return term(-ONE if self.position.maximizing else ONE, Var(name))


def side_by_side(dialect: Dialect, marking: Marking, primal: Sequence[Block]) -> list[Block]:
    position = dialect.position
    if position.form.complements or position.artificials:
        missing = "bounds have rows of their own" if position.form.complements else "there are no artificial variables"
        return [*primal, paragraph("The dual dictionary shows where {missing}.", "soft", missing=missing)]
    notation = dialect.notation if dialect.is_dictionary else NOTATIONS[DEFAULT]
    dual = DualDialect(position, notation, dual_dictionary(position))
    mirrored = board(dual, Marking(entering=marking.leaving, leaving=marking.entering))
    names = position.form.names.in_order([*position.dictionary.basic, *position.dictionary.nonbasic])
    pairs = listed((math("({x}, {y})", x=dialect.var(name), y=dual.var(name)) for name in names), most=12)
    told = "The dual is the negative transpose. Of each pair {pairs}, just one is basic. {state}"
    return [
        Beside([[paragraph("Primal", "centered"), *primal], [paragraph("Dual", "centered"), *mirrored]]),
        paragraph(told, "soft", pairs=pairs, state=_feasibility(position)),
    ]


def _feasibility(position: Position) -> Text:
    told = {
        (True, True): "Both are feasible, so both are optimal.",
        (True, False): "The primal is feasible, and the dual is not yet.",
        (False, True): "The dual is feasible, so a dual pivot is a simplex pivot there.",
        (False, False): "Neither is feasible.",
    }
    return say(told[position.feasible, not position.improving()])
