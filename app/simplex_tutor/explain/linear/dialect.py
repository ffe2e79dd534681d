"""A dictionary as one notation speaks of it: its names, its signs and its words."""

from dataclasses import dataclass
from functools import cached_property

from simplex_solver.dictionary import Dictionary
from simplex_solver.expression import Linear
from simplex_solver.linear.position import Position
from simplex_solver.numbers import ONE, Q

from ...prose import Atom, Formula, Script, Text, Var, equals, linear, listed, math, say
from ..notation import Notation


@dataclass(frozen=True)
class Dialect:
    position: Position
    notation: Notation
    dictionary: Dictionary
    """The position's own, or one on the way to it."""

    @staticmethod
    def of(position: Position, notation: Notation) -> "Dialect":
        return Dialect(position, notation, position.dictionary)

    def at(self, dictionary: Dictionary) -> "Dialect":
        return Dialect(self.position, self.notation, dictionary)

    # Names

    @cached_property
    def _renamed(self) -> dict[str, str]:
        names, notation = self.position.form.names, self.notation
        taken = {*names.reserved, *self.position.form.columns}
        letters = notation.letters if len(self.position.problem.constraints) <= len(notation.letters) else ""
        prefixes = {"slack": notation.slack, "surplus": notation.surplus, "artificial": notation.artificial}
        renamed = {}
        for name, known in names.known.items():
            if known.role == "objective":
                wishes = [notation.z if name == self.position.form.objective.name else notation.w]
            elif prefix := prefixes.get(known.role):
                wishes = [letters[known.row - 1 : known.row], f"{prefix}{known.row}"]
            elif known.role == "decision":
                continue
            else:
                wishes = []
            shown = next((wish for wish in wishes if wish and wish not in taken), name)
            while shown in taken:
                shown += "_"
            renamed[name] = shown
            taken.add(shown)
        return renamed

    def var(self, name: str) -> Var:
        return Var(self._renamed.get(name, name))

    def vars(self, names: list[str] | tuple[str, ...], last: str = "and") -> Text:
        return listed(map(self.var, names), last)

    def expression(self, expression: Linear) -> Formula:
        """With its terms in the order of the dictionary's columns, or else in Bland's."""
        order = list(self.dictionary.nonbasic)
        if not expression.terms.keys() <= set(order):
            known = self.position.form.names.known
            order = sorted(expression.terms, key=lambda name: known[name].rank if name in known else (0, 0))
        return linear(expression, order, self.var)

    def equation(self, name: str, expression: Linear) -> Formula:
        return equals(self.var(name), self.expression(expression))

    def row_name(self, name: str) -> Atom:
        """R₁, R₂, … as a tableau's rows are called in row operations."""
        rows = list(self.dictionary.basic)
        number = rows.index(name) + 1 if name in rows else 0 if self.notation.objective_first else len(rows) + 1
        return Script(Var("R"), Q(number))

    @property
    def is_dictionary(self) -> bool:
        return self.notation.form == "dictionary"

    @property
    def noun(self) -> str:
        return {"dictionary": "dictionary", "tableau": "tableau", "matrices": "canonical form"}[self.notation.form]

    # The objective

    @property
    def in_phase_one(self) -> bool:
        return self.dictionary.objective.name != self.position.form.objective.name

    @property
    def _maximized(self) -> bool:
        return self.in_phase_one or self.position.form.negated or self.position.problem.sense == "max"

    @property
    def orientation(self) -> Q:
        """−1 where the notation minimizes what the engine maximizes."""
        return -ONE if self.notation.entries == "cost" and self._maximized else ONE

    @property
    def rises(self) -> bool:
        """Whether the objective, as shown, is to go up."""
        return self._maximized and self.orientation > 0

    @property
    def z(self) -> Atom:
        if self.notation.entries == "cost" and not self.in_phase_one:
            return Var("cost")
        return self.var(self.dictionary.objective.name)

    @property
    def value(self) -> Atom:
        return self.orientation * self.dictionary.objective.constant

    def rate(self, name: str) -> Q:
        """How the objective, as shown, changes per unit of a variable."""
        return self.orientation * self.dictionary.objective[name]

    def entry(self, name: str) -> Atom:
        """A variable's entry in the objective row."""
        return -self.rate(name) if self.notation.entries == "-c" else self.rate(name)

    def coefficient(self, row: str, name: str) -> Q:
        """A nonbasic variable's number in a row: a tableau has it on the other side of the equation."""
        value = self.dictionary.basic[row][name]
        return value if self.is_dictionary else -value

    # Words

    @property
    def good_sign(self) -> str:
        """The sign of an entry that improves the objective."""
        return "positive" if self.rises == (self.notation.entries != "-c") else "negative"

    @property
    def price(self) -> Text:
        """What an entry of the objective row is called, as in “a positive …”."""
        notation = self.notation
        if notation.costs:
            return (self.net,)
        if notation.entries == "cost":
            return say("reduced cost")
        if notation.form == "matrices":
            return say("entry of $c^T$")
        if self.is_dictionary:
            return say("coefficient in the {z} row", z=self.z)
        return say("entry in row 0") if notation.objective_first else say("entry in the {z} row", z=self.z)

    @property
    def net(self) -> Formula:
        return math("C_j - Z_j" if self.notation.entries == "c" else "Z_j - C_j")

    @property
    def best_price(self) -> Text:
        return say(
            "{most} {price}", most="largest" if self.good_sign == "positive" else "most negative", price=self.price
        )

    @property
    def falling(self) -> str:
        """What a row has if its variable falls as the entering one rises."""
        return "negative coefficient" if self.is_dictionary else "positive entry"

    @property
    def lifting(self) -> str:
        return "positive coefficient" if self.is_dictionary else "negative entry"

    @property
    def constant(self) -> str:
        return "constant" if self.is_dictionary else "value"

    @property
    def improve(self) -> str:
        return "raise" if self.rises else "lower"
