"""Dictionaries and tableaus as a student writes them down, with an empty line between them, and words among them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from ..errors import BadInput, TooLarge
from ..formats import check_length, tidy
from ..formats.algebra.sums import plain_signs
from ..numbers import ONE
from .sheets import Hand, Sheet, Written
from .tableaus import Tableaus, cells, tableau

LARGEST, MOST_STEPS = 30, 200
Block = list[tuple[int, str]]

_VERDICTS = {"optimal": r"optim(?:al|um)", "unbounded": r"unbounded", "infeasible": r"infeasible|no feasible"}
_NO_CLAIM = re.compile(
    r"\b(?:not|if|until|still|next|but)\b|n't|\?|phase|aux|relax|dual|continu|look|find|check|test|optimality"
    r"|(?:dictionary|tableau|basis|point|origin|solution) is infeasible|is feasible"
)
_REMARK = re.compile(r"(?:<-|←|-+>|(?<=\s)\(\s*[^\W\d]{3,}[\s:)]|(?<=\s\s)\([0-9]+\)\s*$).*")
_NUMBERING = re.compile(r"(?i)^\s*(?:\([0-9]+\)|(?:row |r)?[0-9]+:|(?:max|min)\w*\.?)\s+")


def read_work(text: str, variables: Sequence[str]) -> tuple[list[Sheet], list[str]]:
    """`variables` are the problem's. Also returns a note on each formula that is passed over."""
    check_length(len(text))
    lines = [(number, line.partition("#")[0]) for number, line in enumerate(tidy(text).split("\n"), 1)]
    tableaus, sheets = Tableaus(Hand(variables)), list[Sheet]()
    for filled, group in groupby(lines, key=lambda line: bool(line[1].strip())):
        block = [(number, line) for number, line in group if filled and re.search(r"\w", line)]
        if not block:
            continue
        if len(block) > 2 * LARGEST or len(sheets) > MOST_STEPS or any(len(line) > 2000 for _, line in block):
            raise TooLarge(
                f"This is too much to check: the limit is {MOST_STEPS} steps of {LARGEST} rows.", block[0][0], 1
            )
        for sheet in _sheets(block, tableaus):
            if len(sheet.names) > 2 * LARGEST:
                raise TooLarge(f"This is too much to check: the limit is {2 * LARGEST} variables.", block[0][0], 1)
            sheets[-1:] = _joined(sheets[-1], sheet) if sheets else [sheet]
    # An objective alone, or a row alone, is a side calculation.
    whole = [sheet for sheet in sheets if sheet.rows and (sheet.objectives or len(sheet.rows) > 1)]
    if not whole:
        raise BadInput("There is no dictionary or tableau here. Write rows such as “x3 = 4 - x1 - x2”.", 1, 1)
    read = {row.line for sheet in whole for row in (*sheet.rows.values(), *sheet.objectives)}
    passed = [n for n, line in lines if n not in read and re.search(r"=.*[-+−] *\w|[-+−].*=", line)]
    notes = [f"Line {number} is no row of a dictionary or tableau, so it is not marked." for number in passed]
    claim = _claim([line for number, line in lines if number >= whole[-1].lines[0] - 1])
    return [*whole[:-1], replace(whole[-1], claim=claim)], notes


def _claim(lines: list[str]) -> str | None:
    """The verdict that the words about the last step give."""
    said = [line for line in map(str.lower, lines) if not _NO_CLAIM.search(line)]
    return next((verdict for verdict, words in _VERDICTS.items() if any(re.search(words, line) for line in said)), None)


def _joined(first: Sheet, second: Sheet) -> list[Sheet]:
    """An empty line may stand for the rule between the rows and the objective."""
    halves = bool(first.rows) != bool(second.rows) and bool(first.objectives) != bool(second.objectives)
    if not halves or (first.rows and first.objectives) or (second.rows and second.objectives):
        return [first, second]
    rows, objectives = [*first.rows.values(), *second.rows.values()], [*first.objectives, *second.objectives]
    return [Sheet.of(rows, objectives, [*first.names, *second.names], first.is_tableau)]


def _sheets(block: Block, tableaus: Tableaus) -> Iterator[Sheet]:
    split = [(number, list(cells(line))) for number, line in block]
    if sum(tableaus.is_row(row) and "+" not in row and "-" not in row[:3] for _, row in split) >= 2:
        yield from tableaus.read(split)
        return
    hand = tableaus.hand
    sides = [(number, _sides(line)) for number, line in block]
    if equations := _equations(sides, hand):
        names = list(dict.fromkeys(name for row in equations for name in (*row.plain.terms, *row.penalty.terms)))
        yield from (tableau(step, names, hand) for step in hand.steps(equations))
        return
    for step in hand.steps(list(_rows(sides, hand))):
        columns = [name for row in step for name in (*row.plain.terms, *row.penalty.terms)]
        objectives = [row for row in step if hand.is_objective(row.name, columns)] or _odd_one(step, hand)
        rows = [replace(row, name=hand.name(row.name)) for row in step if row not in objectives]
        if columns:  # Else they are values that were read off, such as z = 180.
            yield Sheet.of(rows, objectives, [*(row.name for row in rows), *columns], False)


def _sides(line: str) -> list[str]:
    sides = _REMARK.sub("", _NUMBERING.sub("", plain_signs(line.replace("←", "<-")))).split("=")
    is_list = len(sides) > 2 and re.search(r"[,;]\s|and", line)
    return [] if is_list or len(sides) < 2 or sides[0].endswith(("<", ">")) else sides


def _rows(sides: list[tuple[int, list[str]]], hand: Hand) -> Iterator[Written]:
    for number, (left, *rights) in (line for line in sides if line[1]):
        if '"' in left or re.fullmatch(r"\s*-?\s*[^\W\d]\w*['*]?\s*", left):
            label = left.strip().strip('"') if '"' in left else re.sub(r"\s", "", left)
            if not re.fullmatch(r"(?i)ratios?|pivot|min|θ|t(?:heta)", label) or label in hand.variables:
                yield Written(label, number, *hand.sum(rights[-1], number))


def _odd_one(step: list[Written], hand: Hand) -> list[Written]:
    """Phase I's objective has many names, such as r. It is the one row whose name has no index."""
    odd = [row for row in step if row.name.isalpha() and hand.name(row.name) not in hand.variables]
    return odd if len(odd) == 1 < len(step) and odd[0] in (step[0], step[-1]) and odd[0].name in "rRgG" else []


def _equations(sides: list[tuple[int, list[str]]], hand: Hand) -> list[Written]:
    """A tableau written out, as in `z - 3x1 - 5x2 = 0` and `x1 + x3 = 4`."""
    rows = []
    for number, (left, *_, right) in (line for line in sides if line[1]):
        with suppress(BadInput):
            (plain, penalty), (value, owed) = hand.sum(left, number), hand.sum(right, number)
            label = next((name for name in plain.terms if hand.is_objective(name)), "")
            sign = -ONE if plain[label] < 0 else ONE
            if not value.terms and plain.terms:
                plain, penalty = value.minus(plain.without([label])), owed.minus(penalty)
                rows.append(Written(label, number, plain.times(sign), penalty.times(sign)))
    return rows if len(rows) > 1 and any(row.name and row.plain.terms for row in rows) else []
