"""A network pasted as a table: a row for each arc, or the distances between the nodes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...limits import check_time
from ...networks.network import Arc
from ...numbers import Q
from ..cells import Cell, Line, Sheet, check_distinct
from .arcs import FIELDS, INFINITE, make_arc
from .words import is_numeric

_TAILS = ("from", "tail", "origin", "start", "source")
_HEADS = ("to", "head", "destination", "end", "target")


def names_ends(header: Sequence[str]) -> bool:
    return any(word in _TAILS for word in header[:2]) and any(word in _HEADS for word in header[1:4])


def filled(line: Line) -> Line:
    return [cell for cell in line if cell.text]


def heading(cell: Cell) -> list[str]:
    """Its words, without a unit such as (km)."""
    return re.findall(r"[a-z]+", re.sub(r"\(.*?\)", "", cell.word))


def table_of_arcs(lines: Sequence[Line], sheet: Sheet, directed: bool) -> list[Arc]:
    header, *rows = lines
    columns = _columns(header, sheet)
    arcs = []
    for row in rows:
        check_time()
        # Only a separator can show which cell is empty.
        if filled(row[len(header) :]) or (len(row) <= max(columns.values())):
            told = f"This row has {len(filled(row))} entries, but the header names {len(filled(header))} columns."
            raise filled(row)[0].error(f"{told} Write - where there is nothing.")
        cells = {name: row[j] for name, j in columns.items() if row[j].text and not row[j].is_forbidden}
        if not {"tail", "head"} <= cells.keys():
            raise filled(row)[0].error("This row needs a node at each end of its arc.")
        arcs.append(make_arc(cells.pop("tail"), cells.pop("head"), directed, cells, sheet))
    return arcs


def _columns(header: Line, sheet: Sheet) -> dict[str, int]:
    meanings = {**FIELDS, "weight": "weight", **dict.fromkeys(_TAILS, "tail"), **dict.fromkeys(_HEADS, "head")}
    columns: dict[str, int] = {}
    others = []
    for place, cell in enumerate(header):
        name = next((meanings[word] for word in heading(cell) if word in meanings), None)
        if name in columns:
            raise cell.error(f"The columns “{header[columns[name]].text}” and “{cell.text}” say the same. Keep one.")
        if name:
            columns[name] = place
        elif cell.text:
            others.append(place)
    if len(columns) == 2 and others[-1:] > [columns["head"]]:
        columns["weight"] = others.pop()
    if others:
        names = ", ".join(f"“{header[place].text}”" for place in others)
        sheet.warnings.append(f"Only from, to, cost, capacity and lower are read, so this was left out: {names}.")
    return columns


def table_of_distances(lines: Sequence[Line], sheet: Sheet, directed: bool) -> tuple[list[str], list[Arc]]:
    header, *rows = lines
    columns = filled(header)
    if len(rows) < 2 or not any(is_numeric(cell) for row in rows for cell in row[1:]):
        raise columns[0].error(
            "This line is not part of a network. Write an arc as “A -> B 4” and an edge as “A -- B 4”, "
            "or start a table of arcs with the header “from to cost”."
        )
    rows = [row[next(j for j, cell in enumerate(row) if cell.text) :] for row in rows]
    names = [row[0] for row in rows]
    if len(columns) == len(rows) + 1 and {cell.text for cell in columns[1:]} == {cell.text for cell in names}:
        columns = columns[1:]
    check_distinct(columns, "columns")
    check_distinct(names, "rows")
    nodes = [cell.text for cell in columns]
    arcs: list[Arc] = []
    for name, *cells in rows:
        check_time()
        if name.text not in nodes:
            raise name.error(
                f"The row {name.text} is not among the nodes that head the columns. A table of distances has the same "
                "nodes down and across; a table of arcs starts with the header “from to cost”."
            )
        if len(cells) < len(nodes) or filled(cells[len(nodes) :]):
            told = f"The row {name.text} has {len(filled(cells))} entries, but the header names {len(nodes)} columns."
            raise name.error(f"{told} Write - where there is no arc.")
        arcs += _row_of_distances(name, zip(columns, cells, strict=False), sheet)
    return nodes, _as_edges(arcs, nodes, sheet, directed)


def _row_of_distances(name: Cell, cells: "zip[tuple[Cell, Cell]]", sheet: Sheet) -> list[Arc]:
    arcs = []
    for column, cell in cells:
        if not cell.text or cell.is_forbidden or cell.word in INFINITE:
            continue
        distance = sheet.number(cell)
        if column.text != name.text:
            arcs.append(Arc(name.text, column.text, weight=distance, line=name.line))
        elif distance:
            raise cell.error(f"The distance from {name.text} to itself should be 0 or -, not {cell.text}.")
    return arcs


def _as_edges(arcs: list[Arc], nodes: list[str], sheet: Sheet, directed: bool) -> list[Arc]:
    """A symmetric table holds edges."""
    if any(arc.weight == 0 for arc in arcs):
        sheet.warnings.append("A 0 between two nodes is read as an arc of length 0. Write - where there is no arc.")
    weights: dict[tuple[str, str], Q | None] = {arc.ends: arc.weight for arc in arcs}
    if all(weights.get((arc.head, arc.tail)) == arc.weight for arc in arcs):
        sheet.warnings.append("The table is symmetric, so each pair of entries is read as one two-way edge.")
    elif directed:
        return arcs
    place = {node: index for index, node in enumerate(nodes)}
    return [
        replace(arc, directed=False)
        for arc in arcs
        if place[arc.tail] < place[arc.head] or weights.get((arc.head, arc.tail)) != arc.weight
    ]
