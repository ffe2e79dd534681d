"""Tableaus as books lay them out: the values left or right, the rows labelled left, right or not at all."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from ..errors import BadInput
from ..expression import Linear
from ..formats.algebra.sums import plain_signs
from ..numbers import ONE, ZERO, Q
from .sheets import OBJECTIVE, Hand, Sheet, Written

VALUE, UNMARKED, SCALE = "", "\0", "\1"
"""The columns that are no variable's: the values, the costs of the basis, and the objective's own."""
_LABELS = re.compile(r"bas[ei][sc]?|b\.?v\.?|v\.?b\.?|b\.?var\w*|var(?:iable)?s?|row|eq\w*\.?|no\.?|iter\w*|=", re.I)
_VALUES = re.compile(
    r"r\.?h\.?s\.?|b|b_?i|x_?b|val(?:ue)?s?|sol\w*\.?|const\w*|q(?:ty|uantity)|right(?:-hand)?|1", re.I
)
_RATIOS = re.compile(r"(?:min)?ratios?|θ|theta|min|test|op\w*|raz[oó]n|raz[aã]o|quotient", re.I)
_COUNTED = re.compile(r"(?:[relf]|row)[0-9]+", re.I)


@dataclass(frozen=True)
class Header:
    columns: list[str]
    """What each number of a row is."""
    is_numbered: bool = False
    has_ratios: bool = False


@dataclass
class Tableaus:
    hand: Hand
    header: Header | None = None
    """The latest: a tableau may leave it out."""

    def is_row(self, cells: list[str]) -> bool:
        is_aside = any(re.fullmatch(r"(?i)c_?j?", cell) for cell in cells[:2]) or any(map(_RATIOS.fullmatch, cells[:1]))
        return any(self.hand.is_number(a) and self.hand.is_number(b) for a, b in pairwise(cells)) and not is_aside

    def read(self, lines: list[tuple[int, list[str]]]) -> Iterator[Sheet]:
        rows: list[Written] = []
        top = None
        for index, (number, cells) in enumerate(lines):
            if self.is_row(cells):
                if not self.header:
                    told = "A tableau starts with a header that names its columns, such as “basis x1 x2 s1 rhs”."
                    raise BadInput(told, lines[0][0], 1)
                rows.append(self._row(self.header, number, cells))
            elif self._is_header(cells) and (below := [c for _, c in lines[index:] if self.is_row(c)]):
                yield from self._sheets(rows, top)
                rows, top, self.header = [], number, self._header(cells, below)
        yield from self._sheets(rows, top)

    def _is_header(self, cells: list[str]) -> bool:
        hand = self.hand
        names = [cell for cell in cells if hand.name(cell) in hand.variables or re.fullmatch(r"\w[0-9]*['+-]*", cell)]
        is_prose = re.search(r"(?i)\b(?:enter|leav|pivot|entr|sa[il]|sort)|[<>]|(?:^| )[-+] ", " ".join(cells))
        is_titled = any(map(_VALUES.fullmatch, cells)) and len(cells) > 1
        return (
            (is_titled or 2 <= len(names) >= len(cells) / 2)
            and not is_prose
            and not any(map(hand.is_number, cells[:-1]))
        )

    def _header(self, cells: list[str], below: list[list[str]]) -> Header:
        own = [cell in self.hand.variables for cell in cells]
        labels = [i for i, cell in enumerate(cells[:3]) if not own[i] and (_LABELS.fullmatch(cell) or cell == "B")]
        columns: list[str] = []
        for index, cell in enumerate(cells):
            if own[index]:
                columns.append(cell)
            elif _RATIOS.fullmatch(cell) and VALUE in columns:
                break
            elif (
                index in labels
                or _LABELS.fullmatch(cell)
                or _RATIOS.fullmatch(cell)
                or cell.lower() in ("side", "hand")
            ):
                continue
            elif re.fullmatch(r"(?i)c_?b", cell):
                columns += [UNMARKED] * bool(labels and labels[0] < index)
            elif _VALUES.fullmatch(cell):
                columns = [*(column for column in columns if column), VALUE]  # An earlier one named the labels.
            else:
                columns.append(SCALE if OBJECTIVE.fullmatch(cell) else self.hand.name(cell))
        if VALUE not in columns:
            is_titled = columns and len(columns) == max(len(self._parts(row)[1]) for row in below)
            columns = columns[:-1] if is_titled and len(columns[-1]) > 1 and columns[-1].isalpha() else columns
            columns = [VALUE, *columns] if any(row[1] == "=" for row in below) else [*columns, VALUE]
        is_numbered = any(cell.lower().startswith("eq") for cell in cells[:4])
        return Header(columns, is_numbered, any(map(_RATIOS.fullmatch, cells)) and "operations" not in cells)

    def _parts(self, cells: list[str]) -> tuple[str, list[str], list[str]]:
        """The label on the left, the numbers, and what follows them."""
        cells, is_number = [cell for cell in cells if cell != "="], self.hand.is_number
        ends = [
            i for i, cell in enumerate(cells[:3]) if not is_number(cell) and all(map(is_number, cells[i + 1 : i + 3]))
        ]
        start = next((i + 1 for i in ends if i + 2 < len(cells)), 0)
        numbers = list(takewhile(is_number, cells[start:]))
        return cells[start - 1] if start else "", numbers, cells[start + len(numbers) :]

    def _row(self, header: Header, line: int, cells: list[str]) -> Written:
        (label, numbers, rest), columns = self._parts(cells), header.columns
        if numbers and re.fullmatch(r"\([0-9]+\)", numbers[0]) and (header.is_numbered or len(numbers) > len(columns)):
            numbers = numbers[1:]
        if not label and rest and (self.hand.name(rest[0]) in columns or self.hand.is_objective(rest[0])):
            label = rest[0]
        is_objective = self.hand.is_objective(label, columns)
        for spare in (UNMARKED, SCALE, VALUE) if is_objective else ():
            columns = [column for column in columns if column != spare] if len(numbers) < len(columns) else columns
        if not header.has_ratios or is_objective:
            numbers = _with_mixed_numbers(numbers, len(columns), is_objective)
        if len(numbers) < len(columns) or len(numbers) > len(columns) + 1 + ("=" in cells[2:]):
            told = f"The header asks for {len(columns)} numbers, and this row has {len(numbers)}. Write each 0 too."
            raise BadInput(told, line, 1)
        parts: tuple[dict[str, Q], dict[str, Q]] = ({}, {})
        for column, cell in zip(columns, numbers, strict=False):
            for part, value in zip(parts, self.hand.sum(cell, line), strict=True):
                part.update({column: value.constant} if column != UNMARKED and value.constant else {})
        scale = 1 / max(parts[0].pop(SCALE, ONE), ONE)
        plain, penalty = (Linear(p.get(VALUE, ZERO), {n: -v for n, v in p.items() if n}).times(scale) for p in parts)
        return Written(label if is_objective else self.hand.name(label), line, plain, penalty, VALUE not in columns)

    def _sheets(self, rows: list[Written], top: int | None) -> Iterator[Sheet]:
        for step in self.hand.steps(rows):
            assert self.header
            sheet = tableau(
                step, [name for name in self.header.columns if name not in (VALUE, UNMARKED, SCALE)], self.hand
            )
            yield replace(sheet, lines=range(top or step[0].line, step[-1].line + 1))
            top = None


def tableau(found: list[Written], names: list[str], hand: Hand) -> Sheet:
    if not any(row.name in names for row in found) and any(
        not row.name or _COUNTED.fullmatch(row.name) for row in found
    ):
        found = _labelled(found, names, hand) or found
    is_full = any(row.name in names for row in found)
    if not is_full and (bare := next((row for row in found if not row.name), None)):
        raise BadInput("Start this row with its basic variable, or with z.", bare.line, 1)
    objectives = [row for row in found if row.name not in names and (is_full or hand.is_objective(row.name))]
    rows = [row for row in found if row not in objectives]
    rows = [replace(row, plain=row.plain.plus(Linear.of(row.name))) if is_full else row for row in rows]
    # Beside Cj − Zj, the row Zj only gives the value.
    if len(objectives) > 1 and (zj := next((r for r in objectives if re.fullmatch("(?i)z_?j", r.name)), None)):
        objectives = [_with_value(row, zj) for row in objectives if row is not zj]
    objectives = [replace(row, name=row.name or "z") for row in objectives]
    return Sheet.of(rows, objectives, [*names, *(row.name for row in rows)], True)


def _labelled(found: list[Written], names: Sequence[str], hand: Hand) -> list[Written] | None:
    """Each row's basic variable has a column that is 0 elsewhere. The objective's row is named, or last, or first.

    Books that leave the labels out often keep whole numbers, by never dividing a row.
    """
    named = [row for row in found if hand.is_objective(row.name)]
    choices = []
    for objectives in [named] if named else [found[-1:], found[:1]]:
        rows = [row for row in found if row not in objectives]
        basis, unpriced = {}, 0
        for row in rows:
            units = [n for n in reversed(names) if row.plain[n] < 0 and sum(bool(r.plain[n]) for r in rows) == 1]
            if units:
                name = min(units, key=lambda name: (bool(objectives[0].plain[name]), row.plain[name] != -1))
                basis[row.line] = replace(row, name=name, plain=row.plain.times(-1 / row.plain[name]))
                unpriced += bool(objectives[0].plain[name])
        if rows and len(basis) == len(rows):
            choices.append((unpriced, [basis.get(r.line, r if named else replace(r, name="z")) for r in found]))
    return min(choices, key=lambda choice: choice[0])[1] if choices else None


def _with_mixed_numbers(numbers: list[str], wanted: int, to_the_end: bool) -> list[str]:
    """`2 1/2` is one entry, if the row is too long otherwise. At the end of a row, the fraction may be a ratio."""
    pairs = [
        index
        for index, pair in enumerate(pairwise(numbers if to_the_end else numbers[:-1]))
        if (found := re.fullmatch(r"-?[1-9][0-9]* ([0-9]{1,9})/([0-9]{1,9})", " ".join(pair)))
        if int(found[1]) < int(found[2])
    ]
    if len(pairs) != len(numbers) - wanted:
        return numbers
    return [" ".join(numbers[i : i + 1 + (i in pairs)]) for i in range(len(numbers)) if i - 1 not in pairs]


def _with_value(row: Written, zj: Written) -> Written:
    if not row.valueless:
        return row
    plain, penalty = Linear(zj.plain.constant, row.plain.terms), Linear(zj.penalty.constant, row.penalty.terms)
    return Written(row.name, row.line, plain, penalty, zj.valueless)


def cells(line: str) -> Iterator[str]:
    line = re.sub(r"(?i)\b([cz]_?j?) ?[-−–] ?([cz]_?j?)\b", r"\1-\2", re.sub(r"(?i)\brow ([0-9]+)", r"row\1", line))
    line = re.sub(r"\*\*|[↑↓←→]|<-+|\\boxed", "", line)
    line = re.sub(r"(?<=M) ([-+−]) (?=[0-9(])|(?<=[0-9)]) ([-+−]) (?=[0-9/.()]{0,20}M)", r"\1\2", line)
    if len(re.findall(r"[\t&;|]", line)) >= 4:
        parts = [
            re.sub(r"\s*([-+−])\s*(?=[0-9/.]*M)|(?<=M)\s*([-+−])\s*", r"\1\2", p) for p in re.split(r"[\t&;|]", line)
        ]
        line = " ".join(parts)
    line = re.sub(r"[|│&;:]|,\s" if re.search(r"\s", line.strip()) else "[|,;]", " ", line)
    for cell in re.findall(r'"[^"]*"|\S+', line):
        # A pivot is often ringed or starred.
        plain = re.sub(r"^\[(.*)\]$|(?<=[0-9])\*$", r"\1", cell)
        plain = plain if plain.isascii() and not re.search(r"[_\\${]", plain) else plain_signs(plain)
        yield from [plain.strip('"')] if plain else []
