"""Dictionaries and tableaus as a student writes them down, with an empty line between them."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ..errors import BadInput, Refusal, TooLarge
from ..expression import Linear
from ..formats import check_length, tidy
from ..formats.algebra.sums import plain_signs, read_sum
from ..limits import check_time
from ..numbers import ZERO, Q

LARGEST, MOST_STEPS = 30, 200
_OBJECTIVE = re.compile(r"-?(?:[zwpfciζξ]['*]?|cost|obj\w*|profit|row0|net|delta|Δj?|[cz]_?j?-[cz]_?j?|z_?j)", re.I)
_LABELS = re.compile(r"bas[ei][sc]?|b\.?v\.?|b\.?var\w*|var(?:iable)?s?|row|eq\w*\.?|=", re.I)
_VALUES = re.compile(r"r\.?h\.?s\.?|b|b_?i|x_?b|val(?:ue)?s?|sol(?:ution)?\.?|const\w*|q(?:ty|uantity)|1", re.I)
_RATIOS = re.compile(r"ratios?|θ|theta|min|test|op\w*", re.I)
_VERDICTS = {"optimal": r"optim(?:al|um)", "unbounded": r"unbounded", "infeasible": r"infeasible|no feasible"}


@dataclass(frozen=True)
class Written:
    """A row with a dictionary's signs, whichever way it was written."""

    name: str
    line: int
    plain: Linear
    penalty: Linear = field(default_factory=Linear)
    """Its multiples of M."""
    valueless: bool = False
    """Whether its constant was left out."""


@dataclass(frozen=True)
class Sheet:
    """One dictionary or tableau."""

    lines: range
    rows: dict[str, Written]
    objectives: list[Written]
    names: list[str]
    """All its variables, as they appear."""
    is_tableau: bool
    claim: str | None = None


def read_work(text: str, variables: Sequence[str]) -> tuple[list[Sheet], list[str]]:
    """`variables` are the problem's. Also returns a note on each line that is passed over."""
    check_length(len(text))
    lines = [(number, line.partition("#")[0]) for number, line in enumerate(tidy(text).split("\n"), 1)]
    reader, sheets = _Reader(variables, "M" not in variables), list[Sheet]()
    for filled, group in groupby(lines, key=lambda line: bool(line[1].strip())):
        block = [(number, line) for number, line in group if filled and re.search(r"\w", line)]
        if len(block) > 2 * LARGEST or len(sheets) > MOST_STEPS or any(len(line) > 2000 for _, line in block):
            raise TooLarge(
                f"This is too much to check: the limit is {MOST_STEPS} steps of {LARGEST} rows.", block[0][0], 1
            )
        sheet = reader.sheet(block) if block else None
        sheets += [sheet] if sheet else []
        said = " ".join(line for _, line in block).lower()
        claim = next((verdict for verdict, words in _VERDICTS.items() if re.search(words, said)), None)
        if sheets and claim and not re.search(r"\bnot\b|n't|phase|relax|dual|\?", said):
            sheets[-1] = replace(sheets[-1], claim=claim)
    if not sheets:
        raise BadInput("There is no dictionary or tableau here. Write rows such as “x3 = 4 - x1 - x2”.", 1, 1)
    return sheets, reader.notes


@dataclass
class _Reader:
    variables: Sequence[str]
    big_m: bool
    notes: list[str] = field(default_factory=list)
    spelled: dict[str, str] = field(default_factory=dict)

    def name(self, typed: str) -> str:
        """X1 and x1 are one, unless the problem has both."""
        if typed in self.variables:
            return typed
        own = next((name for name in self.variables if name.casefold() == typed.casefold()), typed)
        return self.spelled.setdefault(typed.casefold(), own)

    def sum(self, text: str, line: int) -> tuple[Linear, Linear]:
        check_time()
        try:
            parts = read_sum(text, self.big_m)
        except Refusal as refusal:
            raise BadInput(refusal.message, line, 1) from None
        plain, penalty = (part.substitute({n: Linear.of(self.name(n)) for n in part.terms}) for part in parts)
        return plain, penalty

    def skip(self, line: int) -> None:
        self.notes.append(f"Line {line} is no row of a dictionary or tableau, so it is not marked.")

    def sheet(self, block: list[tuple[int, str]]) -> Sheet | None:
        cells = [(number, list(_cells(line))) for number, line in block]
        numeric = [sum(map(self.is_number, row)) >= 2 and "=" not in row[:2] and "+" not in row for _, row in cells]
        is_tableau = (
            sum(n and not re.search(r"=.*[^\W\dM]", line) for n, (_, line) in zip(numeric, block, strict=True)) >= 2
        )
        rows, objectives, names = self.tableau(cells) if is_tableau else self.dictionary(block)
        if not rows and not objectives:
            return None
        if twice := next((row for i, row in enumerate(rows) if any(row.name == r.name for r in rows[:i])), None):
            told = f"{twice.name} has two rows. Leave an empty line between one step and the next."
            raise BadInput(told, twice.line, 1)
        if misplaced := next((row for row in rows if row.penalty != Linear()), None):
            raise BadInput("M belongs only in the objective row.", misplaced.line, 1)
        if len(names) > 2 * LARGEST:
            raise TooLarge(f"This is too much to check: the limit is {2 * LARGEST} variables.", block[0][0], 1)
        lines = range(block[0][0], block[-1][0] + 1)
        return Sheet(lines, {row.name: row for row in rows}, objectives, list(dict.fromkeys(names)), is_tableau)

    def is_objective(self, label: str, columns: Collection[str]) -> bool:
        return bool(_OBJECTIVE.fullmatch(label)) and label not in self.variables and label not in columns

    def dictionary(self, block: list[tuple[int, str]]) -> tuple[list[Written], list[Written], list[str]]:
        found = []
        for number, line in block:
            left, *rights = re.sub(r"(?i)^\s*(?:max|min)\w*\.?\s+", "", plain_signs(line)).split("=")
            label = re.sub(r"\s", "", left) if '"' not in left else left.strip().strip('"')
            is_row = rights and ('"' in left or re.fullmatch(r"\s*-?\s*[^\W\d]\w*['*]?\s*", left))
            if is_row and not (len(rights) > 1 and re.search(r"[,;]\s|and", line)):
                found.append(Written(label, number, *self.sum(rights[-1], number)))
            else:
                self.skip(number)
        columns = [name for row in found for name in (*row.plain.terms, *row.penalty.terms)]
        objectives = [row for row in found if self.is_objective(row.name, columns)]
        if not columns or (len(found) == 1 and not objectives):  # Values that were read off, such as z = 180.
            for row in found:
                self.skip(row.line)
            return [], [], []
        rows = [replace(row, name=self.name(row.name)) for row in found if row not in objectives]
        return rows, objectives, [*(row.name for row in rows), *dict.fromkeys(columns)]

    def is_number(self, cell: str) -> bool:
        return bool(re.fullmatch(r"[-+(]*[0-9.M][-+()0-9.,/M* ]*" if self.big_m else r"[-+]?[0-9.][0-9.,/]*", cell))

    def tableau(self, lines: list[tuple[int, list[str]]]) -> tuple[list[Written], list[Written], list[str]]:
        def is_row(cells: list[str]) -> bool:
            return sum(map(self.is_number, cells)) >= 2

        body = [i for i, (_, cells) in enumerate(lines) if is_row(cells) and not re.fullmatch(r"(?i)c_?j?", cells[0])]
        top = next((i for i in range(body[0] - 1, -1, -1) if not is_row(lines[i][1])), None) if body else None
        if top is None:
            told = "A tableau starts with a header that names its columns, such as “basis x1 x2 s1 rhs”."
            raise BadInput(told, lines[0][0], 1)
        header = self.header(lines[top][1])
        found = [self.row(header, *lines[index]) for index in body]
        for number, _ in (line for index, line in enumerate(lines) if index > top and index not in body):
            self.skip(number)
        names = [name for name in header if name not in ("", "\0")]
        is_full = any(row.name in names for row in found)
        objectives = [row for row in found if row.name not in names and (is_full or self.is_objective(row.name, ()))]
        rows = [row for row in found if row not in objectives]
        rows = [replace(row, plain=row.plain.plus(Linear.of(row.name))) if is_full else row for row in rows]
        # Beside Cj − Zj, the row Zj only gives the value.
        if len(objectives) > 1 and (zj := next((r for r in objectives if re.fullmatch("(?i)z_?j", r.name)), None)):
            objectives = [_with_value(row, zj) for row in objectives if row is not zj]
        return rows, objectives, [*names, *(row.name for row in rows)]

    def header(self, cells: list[str]) -> list[str]:
        """What each number after a row's label is: a variable's entry, "" the value, or "\\0" nothing to mark."""
        own = [cell in self.variables for cell in cells]
        labels = [i for i, cell in enumerate(cells[:3]) if not own[i] and (_LABELS.fullmatch(cell) or cell == "B")]
        columns: list[str] = []
        for index, cell in enumerate(cells):
            if own[index]:
                columns.append(cell)
            elif index in labels or _LABELS.fullmatch(cell) or _RATIOS.fullmatch(cell):
                continue
            elif re.fullmatch(r"(?i)c_?b", cell):
                columns += ["\0"] * bool(labels and labels[0] < index)
            elif _VALUES.fullmatch(cell):
                columns = [*(column for column in columns if column), ""]  # An earlier one named the labels.
            else:
                columns.append("\0" if _OBJECTIVE.fullmatch(cell) else self.name(cell))
        return columns if "" in columns else [*columns, ""]

    def row(self, header: list[str], line: int, cells: list[str]) -> Written:
        start = next((index for index, cell in enumerate(cells) if not self.is_number(cell)), len(cells))
        if start > 2 or start == len(cells):
            raise BadInput("Start this row with its basic variable, or with z.", line, 1)
        label, rest = cells[start], [cell for cell in cells[start + 1 :] if not re.fullmatch(r"\([0-9]+\)|=", cell)]
        numbers = rest[: next((index for index, cell in enumerate(rest) if not self.is_number(cell)), len(rest))]
        is_objective = self.is_objective(label, header)
        for spare in ("\0", "") if is_objective else ():
            header = [column for column in header if column != spare] if len(numbers) < len(header) else header
        if len(numbers) not in (len(header), len(header) + 1):
            told = f"This row has {len(numbers)} numbers, and the header asks for {len(header)}. Write each 0 too."
            raise BadInput(told, line, 1)
        parts: tuple[dict[str, Q], dict[str, Q]] = ({}, {})
        for column, cell in zip(header, numbers, strict=False):
            for part, value in zip(parts, self.sum(cell, line), strict=True):
                part.update({column: value.constant} if column != "\0" and value.constant else {})
        plain, penalty = (Linear(p.get("", ZERO), {n: -v for n, v in p.items() if n}) for p in parts)
        return Written(label if is_objective else self.name(label), line, plain, penalty, "" not in header)


def _with_value(row: Written, zj: Written) -> Written:
    if not row.valueless:
        return row
    plain, penalty = Linear(zj.plain.constant, row.plain.terms), Linear(zj.penalty.constant, row.penalty.terms)
    return Written(row.name, row.line, plain, penalty, zj.valueless)


def _cells(line: str) -> Iterator[str]:
    line = re.sub(r"(?i)\b([cz]_?j?) ?[-−–] ?([cz]_?j?)\b", r"\1-\2", re.sub(r"(?i)\brow 0", "row0", line))
    if len(re.findall(r"[\t&;|]", line)) >= 4:
        parts = [
            re.sub(r"\s*([-+−])\s*(?=[0-9/.]*M)|(?<=M)\s*([-+−])\s*", r"\1\2", p) for p in re.split(r"[\t&;|]", line)
        ]
        line = " ".join(parts)
    line = re.sub(r"[|│&;:]|,\s" if re.search(r"\s", line.strip()) else "[|,;]", " ", line)
    for cell in re.findall(r'"[^"]*"|\S+', line):
        # A pivot is often ringed or starred.
        plain = re.sub(r"^\[(.*)\]$|(?<=[0-9])\*$", r"\1", cell)
        plain = plain if plain.isascii() and not re.search(r"[_\\$]", plain) else plain_signs(plain)
        yield from [plain.strip('"')] if plain else []
