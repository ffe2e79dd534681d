"""Gomory's fractional cut."""

from dataclasses import dataclass

from ..dictionary import Dictionary
from ..events import Event
from ..expression import Linear
from ..numbers import Number, fractional_part


def fractional_cut(row: Linear) -> Linear:
    """For an integer that equals `row`, an expression that is an integer ≥ 0 at every integer point.

    Written as x + Σ a·xⱼ = b, the row gives Σ frac(a)·xⱼ ≥ frac(b). A dictionary holds −a.
    """
    terms = {name: part for name, value in row.terms.items() if (part := fractional_part(-value))}
    return Linear(-fractional_part(row.constant), terms)


@dataclass(frozen=True)
class Cut(Event, kind="cut"):
    source: str
    slack: str
    dictionary: Dictionary
    restated: Linear
    """The new slack, in the user's variables."""
    multiple: Number
    """The cut comes from this multiple of the source row."""


@dataclass(frozen=True)
class CutFromMultiple(Cut, kind="cut-from-multiple"):
    """A cut whose multiple is not 1. Only the lexicographic method needs these."""
