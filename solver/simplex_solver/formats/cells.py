"""Lines of cells, as they are typed, pasted from a spreadsheet or saved as CSV. All tables are read through this."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import BadInput, Refusal
from ..limits import check_time
from ..moves import QUOTED, unquote
from ..numbers import Q, number

_SHELTERED = re.compile(rf'{QUOTED}|\([^()"]*\)')
"""Separators and # mean nothing inside quotes, or in a pair such as (3, 4)."""
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_DOTTED = re.compile(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?")
_DECORATION = re.compile(r"[$€£¥₹]|(?<=[0-9])[ \u00a0\u202f\u2009'’](?=[0-9]{3}(?![0-9/]))")


@dataclass(frozen=True)
class Cell:
    text: str
    line: int
    column: int

    def error(self, message: str) -> BadInput:
        return BadInput(message, self.line, self.column)

    @property
    def word(self) -> str:
        """For comparing with a keyword."""
        return self.text.lower().rstrip(":")

    @property
    def is_forbidden(self) -> bool:
        return self.text in ("-", "–", "—", "−")


Line = list[Cell]


@dataclass(frozen=True)
class Table:
    columns: list[Cell]
    rows: list[Cell]
    body: list[Line]


def _plain(line: str) -> str:
    """The line without its comment, and with what is sheltered blanked out."""
    return _SHELTERED.sub(lambda found: "_" * len(found[0]), line).partition("#")[0]


def _separator(lines: Sequence[str]) -> str:
    for mark in "\t;":
        if any(mark in line.strip(" ") for line in lines):
            return mark
    # Between digits alone, a comma may be a decimal point; but not in a line that has nothing else to part it.
    listed = any(re.search(r",(?![0-9])|(?<![0-9]),|^\S*,\S*$", line.strip()) for line in lines)
    return "," if listed else ""


def _split(text: str, plain: str, line: int, separator: str) -> Line:
    if separator and separator in plain:
        spans = [found.span(1) for found in re.finditer(f"([^{separator}]*){separator}", plain + separator)]
    else:
        spans = [found.span() for found in re.finditer(r"\S+", plain)]
    return [Cell(unquote(text[start:end].strip()).strip(), line, start + 1) for start, end in spans]


def kind(text: str) -> list[str]:
    """The words of the first line that is not empty, which name the kind of a table or network."""
    words = (re.findall(r'[^\s,;:"]+', line.partition("#")[0].lower()) for line in text.split("\n"))
    return next(filter(None, words), [])


class Sheet:
    """A text as lines of cells, without its comments and empty lines."""

    def __init__(self, text: str) -> None:
        lines = text.split("\n")
        plain = list(map(_plain, lines))
        self.separator = _separator(plain)
        self.warnings: list[str] = []
        self.grid: list[Line] = []
        """With the empty cells in their places."""
        for index, (line, bare) in enumerate(zip(lines, plain, strict=True)):
            check_time()
            cells = _split(line, bare, index + 1, self.separator)
            self.grid += [cells] if any(cell.text for cell in cells) else []
        self.lines: list[Line] = [[cell for cell in cells if cell.text] for cells in self.grid]
        """Without the empty cells."""
        numbers = [_DECORATION.sub("", cell.text) for cells in self.lines for cell in cells]
        self._decimal_commas = any(
            re.fullmatch(r"[-+−]?[0-9.]+,[0-9]+", n) and not _THOUSANDS.fullmatch(n) for n in numbers
        )

    def number(self, cell: Cell) -> Q:
        text = _DECORATION.sub("", cell.text).strip().replace("−", "-").replace("–", "-")
        if self._decimal_commas and _DOTTED.fullmatch(text):
            self._warn(f"Since this table has decimal commas, a dot as in “{cell.text}” is read as parting thousands.")
            text = text.replace(".", "")
        if _THOUSANDS.fullmatch(text) and not (self._decimal_commas and text.count(",") == 1 and "." not in text):
            self._warn(f"A comma as in “{cell.text}” is read as parting thousands.")
            text = text.replace(",", "")
        try:
            return number(text.replace(",", "."))
        except Refusal as refusal:
            raise cell.error(refusal.message.replace(text.replace(",", "."), cell.text)) from None

    def _warn(self, warning: str) -> None:
        """Once for each kind: the sentences differ only in their example."""
        if not any(warning.partition("“")[0] == other.partition("“")[0] for other in self.warnings):
            self.warnings.append(warning)


def table(lines: Sequence[Line], after: Cell) -> Table:
    """A header with no corner cell, and rows that start with their names. `after` is blamed if there is none."""
    if len(lines) < 2:
        raise after.error("A table should follow here: a line of column names, and then a line for each row.")
    columns, *rows = lines
    for name, *cells in rows:
        if len(cells) != len(columns):
            raise name.error(
                f"The row {name.text} has {len(cells)} entries, but the header names {len(columns)} columns."
            )
    for names, what in ((columns, "columns"), ([row[0] for row in rows], "rows")):
        check_distinct(names, what)
    return Table(columns, [row[0] for row in rows], [row[1:] for row in rows])


def check_distinct(names: Sequence[Cell], what: str) -> None:
    seen: set[str] = set()
    for name in names:
        if name.text in seen:
            raise name.error(f"Two {what} are named {name.text}. Give each a name of its own.")
        seen.add(name.text)
