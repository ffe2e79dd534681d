"""Where a run of pivots stands, and the questions that a teacher would ask about it."""

from dataclasses import dataclass
from typing import Literal, TypeVar

from ..dictionary import Dictionary
from ..errors import BadMove, Mistake
from ..numbers import Q
from ..problem import Program
from ..state import State
from .form import Form

Turn = Literal["enter", "leave", "dual-leave", "dual-enter", "x0", "phase-one"]
"""The question to answer. `x0`: the row that x0 takes; `phase-one`: neither kind of pivot applies."""


@dataclass(frozen=True, kw_only=True)
class Position(State):
    problem: Program
    form: Form
    dictionary: Dictionary
    turn: Turn = "enter"
    entering: str | None = None
    leaving: str | None = None
    pivots: int = 0
    """How many have been chosen so far."""
    artificials: tuple[str, ...] = ()
    """There are some exactly during Phase I."""
    anchor: tuple[str, ...] = ()
    """The basis against which the lexicographic rule takes B⁻¹."""
    seen: tuple[frozenset[str], ...] = ()
    """The bases that the rule has passed through since the objective last moved."""

    @property
    def maximizing(self) -> bool:
        return bool(self.artificials) or self.form.negated or self.problem.sense == "max"

    def gain(self, name: str) -> Q:
        """How much better the objective gets per unit of a nonbasic variable."""
        coefficient = self.dictionary.objective[name]
        return coefficient if self.maximizing else -coefficient

    def improving(self) -> list[str]:
        terms = self.dictionary.objective.terms
        if self.maximizing:
            return self.form.names.in_order([name for name, value in terms.items() if value > 0])
        return self.form.names.in_order([name for name, value in terms.items() if value < 0])

    def negative_rows(self) -> list[str]:
        return self.form.names.in_order([row.name for row in self.dictionary.rows if row.constant < 0])

    def least(self, ratios: dict[str, Q | None]) -> list[str]:
        """All the candidates with the smallest ratio."""
        smallest = min((ratio for ratio in ratios.values() if ratio is not None), default=None)
        return [] if smallest is None else self.form.names.in_order(n for n, r in ratios.items() if r == smallest)

    def require_basic(self, name: str) -> None:
        if name not in self.dictionary.basic:
            self.require_known(name)
            raise Mistake("not-basic", f"{name} is not basic, so it cannot leave the basis.")

    def require_nonbasic(self, name: str) -> None:
        if name not in self.dictionary.nonbasic:
            self.require_known(name)
            raise Mistake("not-nonbasic", f"{name} is already basic, so it cannot enter the basis.")

    def require_known(self, name: str) -> None:
        names = [*self.dictionary.basic, *self.dictionary.nonbasic]
        if name not in names:
            listed = ", ".join(self.form.names.in_order(names)[:30])
            raise BadMove(f"There is no variable {name} in this dictionary. Its variables are {listed}.")

    def size(self) -> int:
        rows = self.dictionary.rows
        # Choosing half of a pivot makes only the ratios.
        return 20 + (len(rows) if self.entering or self.leaving else sum([len(row.terms) for row in rows]))


P = TypeVar("P", bound=Position)
