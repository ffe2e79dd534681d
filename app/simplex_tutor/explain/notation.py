"""The notations of the textbooks. Each is a row of switches over the one engine."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Notation:
    title: str
    form: Literal["dictionary", "tableau", "matrices"] = "tableau"
    objective_first: bool = False
    entries: Literal["c", "-c", "cost"] = "-c"
    """The objective row holds the c of z = z̄ + Σ c·x, their negatives, or the reduced costs of a minimum."""
    objective_column: bool = False
    constants_left: bool = False
    numbered: bool = False
    """Whether a column numbers the equations."""
    costs: bool = False
    """Whether Cj stands on top, CB at the left, and Zj in a row of its own."""
    operations: bool = False
    """Whether the row operations stand beside the rows."""
    minimizes_artificials: bool = False
    """Whether Phase I minimizes their sum, where the engine maximizes its negative."""
    ratio: str = "Ratio"
    z: str = "z"
    w: str = "w"
    slack: str = ""
    """The letter of a slack, surplus and artificial. With none, the engine's name stays."""
    surplus: str = ""
    artificial: str = ""
    letters: str = ""
    """Single letters for the first slacks, where they suffice."""


def _cj(title: str, entries: Literal["c", "-c"]) -> Notation:
    return Notation(
        title, entries=entries, constants_left=True, costs=True, z="Z", slack="s", surplus="s", artificial="A"
    )


NOTATIONS = {
    "chvatal": Notation("Chvátal: dictionary", "dictionary", entries="c"),
    "vanderbei": Notation("Vanderbei: dictionary", "dictionary", True, "c", z="ζ", w="ξ", slack="w", surplus="w"),
    "winston": Notation(
        "Winston, Taha: tableau",
        objective_first=True,
        objective_column=True,
        minimizes_artificials=True,
        slack="s",
        surplus="e",
    ),
    "hillier": Notation(
        "Hillier–Lieberman: tableau", objective_first=True, objective_column=True, numbered=True, z="Z"
    ),
    "bertsimas": Notation("Bertsimas–Tsitsiklis: tableau", objective_first=True, entries="cost", constants_left=True),
    "cj-zj": _cj("Cj − Zj: tableau", "c"),
    "zj-cj": _cj("Zj − Cj: tableau", "-c"),
    "a-level": Notation(
        "A level: tableau",
        operations=True,
        ratio="θ",
        z="P",
        w="I",
        slack="s",
        surplus="s",
        letters="rstuv",
    ),
    "canonical": Notation("Canonical form: matrices", "matrices", True, "c"),
}
DEFAULT = "chvatal"
