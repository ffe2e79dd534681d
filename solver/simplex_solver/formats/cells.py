"""Lines of cells, as they are typed, pasted from a spreadsheet or saved as CSV. All tables are read through this."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from unicodedata import normalize

from ..errors import BadInput, Refusal
from ..limits import check_time
from ..moves import QUOTED, unquote
from ..numbers import Q, number

_FAULT = r"#(?:N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)"
_SHELTERED = re.compile(rf'(?<!\w){QUOTED}|“[^“”\t]*”|\([^()"\t]*\)|(?<=[^\W\d])#(?=[0-9])|{_FAULT}')
"""Separators and # mean nothing inside quotes, in a pair such as (3, 4), in Shop#1, or in a spreadsheet's #N/A."""
_MARKUP = re.compile(r"```\w*|\|(?: *:?--+:? *\|)+")
"""Markdown's fence, and the rule under the header of its table."""
_NUMBERED = re.compile(r"(?<=[^\W\d] )#(?=[0-9])")
_NUMERIC = re.compile(r"[-+−–—]|\(?[-+−–]?[$€£¥₹]?[.,]?[0-9][-+−0-9.,/eE$€£¥₹\s)]*")
_CORNER = re.compile(r".*[/\\].*|from|to|costs?|profits?|times?|names?")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_DOTTED = re.compile(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?")
_DECORATION = re.compile(r"[$€£¥₹]|(?<=[0-9])[ \u00a0\u202f\u2009'’](?=[0-9]{3}(?![0-9/]))")


@dataclass(frozen=True)
class Cell:
    text: str
    line: int
    column: int
    place: int | None = field(default=None, compare=False)
    """How many cells stand before it, empty ones too; `None` in a line that only spaces part."""
    is_unclosed: bool = field(default=False, compare=False)
    """Whether it opens a quote that its line does not close."""

    def error(self, message: str) -> BadInput:
        return BadInput(message, self.line, self.column)

    @property
    def word(self) -> str:
        """For comparing with a keyword."""
        return self.text.lower().rstrip(":")

    @property
    def is_forbidden(self) -> bool:
        return self.text in ("-", "–", "—", "−")

    @property
    def is_closed(self) -> bool:
        """In a table of costs or distances: a dash, or any other way to write that there is no such route."""
        return self.is_forbidden or self.word.replace("−", "-").removeprefix("-") in ("m", "x", "inf", "infinity", "∞")

    @property
    def is_numeric(self) -> bool:
        """Whether it looks like a number, or is a dash."""
        return bool(_NUMERIC.fullmatch(self.text))


Line = list[Cell]


@dataclass(frozen=True)
class Table:
    columns: list[Cell]
    rows: list[Cell]
    body: list[Line]


def _plain(line: str) -> str:
    """The line without its comment, and with what is sheltered blanked out."""
    line = _SHELTERED.sub(lambda found: "_" * len(found[0]), line)
    if _MARKUP.fullmatch(bare := line.strip()):
        return ""
    if bare.startswith("|") and bare.endswith("|"):
        line = line.replace("|", "\t")
    # Where a name can hold spaces, “Shop #1” is one.
    return (_NUMBERED.sub("_", line) if re.search("[\t;,]", line) else line).partition("#")[0]


def _lists(line: str) -> bool:
    """Between digits, a comma may be a decimal point; but not in a line that has nothing else to part it."""
    return bool(re.search(r",(?![0-9])|(?<![0-9]),", line)) or ("," in line and len(line.split()) == 1)


def _separator(lines: Sequence[str]) -> str:
    """A tab that only indents parts nothing, and nor does the semicolon in the title of a table with commas."""
    if any("\t" in line.strip() for line in lines):
        return "\t"
    semicolons = sum(";" in line for line in lines)
    commas = sum(_lists(line) for line in lines if ";" not in line)
    return ";" if semicolons and semicolons >= commas else "," if commas else ""


def _is_spaced(plain: str) -> bool:
    """Whether spaces part this line's numbers, so that its commas are inside them."""
    words = plain.split()[1:]
    return len(words) > 1 and not _lists(plain) and all(_NUMERIC.fullmatch(w) and w.count(",") < 2 for w in words)


def _split(text: str, plain: str, line: int, separator: str) -> Line:
    if separator and separator in plain and not (separator == "," and _is_spaced(plain)):
        parts = re.finditer(f"([^{separator}]*){separator}", plain + separator)
        return [_cell(text, *found.span(1), line, place) for place, found in enumerate(parts)]
    return [_cell(text, *found.span(), line, None) for found in re.finditer(r"\S+", plain)]


def _cell(text: str, start: int, end: int, line: int, place: int | None) -> Cell:
    padded = text[start:end]
    word = padded.strip()
    column = start + padded.index(word) + 1
    is_unclosed = word.startswith('"') and word.count('"') == 1
    if word.startswith('"'):
        word = unquote(word).strip()
    elif word.startswith("“") and word.endswith("”"):
        word = word[1:-1].strip()
    return Cell(word, line, column, place, is_unclosed)


def kind(text: str) -> list[str]:
    """The words of the first line that is not empty, which name the kind of a table or network."""
    words = (re.findall(r'[^\s,;:"|]+', line.partition("#")[0].lower()) for line in text.split("\n"))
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
        typed = re.sub(r"[！-～]", lambda found: normalize("NFKC", found[0]), cell.text)
        text = _DECORATION.sub("", typed).strip().replace("−", "-").replace("–", "-")
        if self._decimal_commas and _DOTTED.fullmatch(text):
            self._warn(f"Since this table has decimal commas, a dot as in “{cell.text}” is read as parting thousands.")
            text = text.replace(".", "")
        if _THOUSANDS.fullmatch(text) and not (self._decimal_commas and text.count(",") == 1 and "." not in text):
            self._warn(f"A comma as in “{cell.text}” is read as parting thousands.")
            text = text.replace(",", "")
        try:
            return number(text.replace(",", "."))
        except Refusal as refusal:
            raise cell.error(refusal.message.replace(f"“{text.replace(',', '.')}”", f"“{cell.text}”")) from None

    def table(self, lines: Sequence[Line], after: Cell) -> Table:
        """As `table`, but titles above the header and a label in its corner are passed over, with a warning."""
        if broken := next((c for cells in lines for c in cells if c.is_unclosed), None):
            raise broken.error("This quote is not closed on its line. If the cell has a line break, take that out.")
        titles = _titles(lines)
        for cells in lines[:titles]:
            self.skip_title(cells)
        lines = lines[titles:]
        if _has_corner(lines):
            self._warn(f"The cell “{lines[0][0].text}” is read as the table’s corner, and not as a column.")
            lines = [lines[0][1:], *lines[1:]]
        return table(lines, after)

    def skip_title(self, cells: Line) -> None:
        words = " ".join(cell.text for cell in cells)[:60]
        self._warn(f"Line {cells[0].line}, “{words}”, is read as a title and passed over.")

    def _warn(self, warning: str) -> None:
        """Once for each kind: the sentences differ only in their example."""
        if not any(warning.partition("“")[0] == other.partition("“")[0] for other in self.warnings):
            self.warnings.append(warning)


def _holds_numbers(cells: Line) -> bool:
    return any(cell.is_numeric for cell in cells[1:])


def _titles(lines: Sequence[Line]) -> int:
    """How many lines stand above the header. A header with a name too few, or a ragged first row, is no title."""
    lengths = Counter(len(cells) for cells in lines[1:] if _holds_numbers(cells))
    width = max(lengths, key=lambda length: (lengths[length], length), default=0)

    def is_title(cells: Line, below: Line) -> bool:
        if _holds_numbers(below):
            return below[0].text.isdigit() and len(cells) < len(below) == width - 1 and lengths[width] > 1
        return len(below) != width or len(cells) == 1 < width - 1 or len(cells) not in (width - 1, width)

    count = 0
    while width and count + 2 < len(lines) and is_title(lines[count], lines[count + 1]):
        count += 1
    return count


def _has_corner(lines: Sequence[Line]) -> bool:
    """Whether the header starts above the rows' names, with something unlike a column's name."""
    if len(lines) < 2 or len(lines[0]) < 2:
        return False
    header, *rows = lines
    if 2 * sum(len(cells) == len(header) for cells in rows) < len(rows) or any(len(c) > len(header) for c in rows):
        return False
    first, second = (re.sub(r"[0-9]+|\b\w$", "", cell.word) for cell in header[:2])
    above = header[0].place is not None and header[0].place == rows[0][0].place
    # Unless they count the rows, numbers in the first column may well be entries of rows that have no names.
    firsts = [cells[0] for cells in rows]
    counts = any([cell.text for cell in firsts] == [str(start + k) for k in range(len(rows))] for start in (0, 1))
    named = counts or not all(cell.is_numeric for cell in firsts)
    return bool(_CORNER.fullmatch(header[0].word)) or (above and named and first != second)


def _ragged(row: Line, columns: Line) -> BadInput:
    name, *cells = row
    if name.place is not None and len(cells) < len(columns):
        places = {cell.place for cell in cells}
        empty = [column for place, column in enumerate(columns, name.place + 1) if place not in places]
        if len(empty) == len(columns) - len(cells) and name.place + len(columns) in places:
            return name.error(f"The row {name.text} has an empty cell under {empty[0].text}. Fill it in.")
    entries = "1 entry" if len(cells) == 1 else f"{len(cells)} entries"
    named = "1 column" if len(columns) == 1 else f"{len(columns)} columns"
    spaced = name.place is None and cells and len(cells) > len(columns)
    advice = " Put a name that has spaces in double quotes." if spaced else ""
    if name.is_numeric and len(row) == len(columns):
        advice = " Start each row with its name."
    return name.error(f"The row {name.text} has {entries}, but the header names {named}.{advice}")


def table(lines: Sequence[Line], after: Cell) -> Table:
    """A header with no corner cell, and rows that start with their names. `after` is blamed if there is none."""
    if len(lines) < 2:
        raise after.error("A table should follow here: a line of column names, and then a line for each row.")
    columns, *rows = lines
    for row in rows:
        if len(row) != len(columns) + 1:
            raise _ragged(row, columns)
    for names, what in ((columns, "columns"), ([row[0] for row in rows], "rows")):
        check_distinct(names, what)
    return Table(columns, [row[0] for row in rows], [row[1:] for row in rows])


def check_distinct(names: Sequence[Cell], what: str) -> None:
    seen: set[str] = set()
    for name in names:
        if name.text in seen:
            raise name.error(f"Two {what} are named {name.text}. Give each a name of its own.")
        seen.add(name.text)
