"""Projects: a task on each line, as in “C 7 after A, B”, or a pasted table of tasks."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from graphlib import CycleError
from typing import NamedTuple
from unicodedata import normalize

from ..errors import TooLarge
from ..limits import check_time
from ..networks.project import Project, Task
from ..problem import Reading
from . import Format
from .cells import Cell, Line, Sheet, check_distinct, kind
from .margins import TOP, is_total, top_words
from .network import MOST_ARCS, MOST_NODES
from .network.tables import filled, heading
from .network.words import is_numeric, suggestion, words

_COLUMNS = {
    **dict.fromkeys(("task", "activity", "job"), "task"),
    **dict.fromkeys(("duration", "time", "days", "weeks", "hours", "months"), "duration"),
    **dict.fromkeys(("after", "predecessor", "predecessors", "depends", "preceded", "follows"), "after"),
}
_FILLERS = ("after", "and", "&", "-", "–", "—", "none")
_UNIT = r"(?:minute|hour|day|week|month|year)s?"
_TIME = re.compile(rf"([-+]?[0-9.][0-9.,/]*)\s*({_UNIT})?", re.IGNORECASE)
_EXAMPLE = "“C 7 after A, B”"


class Row(NamedTuple):
    name: Cell
    duration: Cell
    after: Line


def recognizes(text: str) -> bool:
    rows = top_words(text)
    if rows[:1] == [["project"]]:
        return True
    headers = [row for row in rows if _is_header(row) and not re.search(r"[0-9]", " ".join(row))]
    return "=" not in text and any(row is rows[0] or "after" in map(_COLUMNS.get, row) for row in headers)


def _is_header(names: Sequence[str]) -> bool:
    meanings = [_COLUMNS.get(name.strip("()")) for name in names]
    return {"task", "duration"} <= set(meanings) and (meanings[0] == "task" or "after" in meanings)


def _heads_tasks(line: Line) -> bool:
    return _is_header([word for cell in line for word in heading(cell)]) and not any(map(is_numeric, line))


def read_project(text: str) -> Reading:
    text = normalize("NFC", text)
    sheet = Sheet(text)
    title = sheet.lines[0][0]
    lines = sheet.grid[kind(text) == ["project"] :]
    start = next((place for place, line in enumerate(lines[:TOP]) if _heads_tasks(line)), None)
    if start is None:
        rows = _headless(text.split("\n"), list(map(filled, lines)))
    else:
        for line in lines[:start]:
            sheet.skip_title(filled(line))
        rows = _pasted(lines[start:])
    if not rows:
        raise title.error(f"This project has no tasks yet. Write one on each line, such as {_EXAMPLE}.")
    if len(rows) > MOST_NODES or sum(len(row.after) for row in rows) > MOST_ARCS:
        raise TooLarge(f"This project is too large: the limit is {MOST_NODES:,} tasks and {MOST_ARCS:,} waits.")
    if len(rows) > 1 and is_total(rows[-1].name) and not rows[-1].after:
        sheet.warnings.append(f"Line {rows.pop().name.line} is read as a total, and not as a task.")
    rows = _without_units(rows, {row.name.text for row in rows})
    check_distinct([row.name for row in rows], "tasks")
    names = {row.name.text: row.name for row in rows}
    # Read together, so that a decimal comma on one line counts for all.
    numbers = Sheet("\t".join(["duration", *(row.duration.text for row in rows)]))
    project = Project(tuple(_task(row, names, numbers) for row in rows))
    _check_order(project, names)
    return Reading(project, (*sheet.warnings, *numbers.warnings))


def _headless(texts: Sequence[str], lines: Sequence[Line]) -> list[Row]:
    """The commas in “3 4 after 1,2” part no columns, so the lines count as pasted only if all of them look it."""
    pasted = all(len(line) > 1 and line[1].place is not None and _TIME.fullmatch(line[1].text) for line in lines)
    return [_row(line if pasted else words(texts[line[0].line - 1], line[0].line) or line) for line in lines]


def _row(line: Line) -> Row:
    check_time()
    name, *rest = line
    if not rest or not is_numeric(rest[0]):
        told = f"A task is a name and then how long it takes, as in {_EXAMPLE}. A name with spaces goes in quotes."
        raise (rest[0] if rest else name).error(told)
    return Row(name, rest[0], rest[1:])


def _pasted(lines: Sequence[Line]) -> list[Row]:
    header, *body = lines
    columns: dict[str, int] = {}
    for place, cell in enumerate(header):
        meanings = [_COLUMNS[word] for word in heading(cell) if word in _COLUMNS]
        columns.setdefault(next((name for name in ("after", "duration", "task") if name in meanings), ""), place)
    if "after" not in columns or not {"task", "duration"} <= columns.keys():
        raise filled(header)[0].error("A table of tasks needs three columns, headed “task”, “duration” and “after”.")
    rows = []
    for line in body:
        # Predecessors with no quotes round them spill over into the cells to their right.
        spill, at = max(0, len(line) - len(header)), columns["after"]
        after, line = line[at : at + spill + 1], [*line[: at + 1], *line[at + spill + 1 :]]
        name, duration = (filled(line[columns[what] :][:1]) for what in ("task", "duration"))
        if not name or not duration:
            raise filled([*line, *after])[0].error("This row needs the name of a task and its duration.")
        rows.append(Row(name[0], duration[0], filled(after)))
    return rows


def _without_units(rows: Sequence[Row], names: Collection[str]) -> list[Row]:
    """A unit may follow a duration, as long as it is always the same."""
    bare, first = [], ""
    for name, duration, after in rows:
        if after and re.fullmatch(_UNIT, after[0].word) and after[0].text not in names:
            duration, after = replace(duration, text=f"{duration.text} {after[0].text}"), after[1:]
        if (found := _TIME.fullmatch(duration.text)) and found[2]:
            unit = found[2].lower().rstrip("s")
            if (first := first or unit) != unit:
                raise duration.error(f"This task is timed in {unit}s, and an earlier one in {first}s. Use one unit.")
            duration = replace(duration, text=found[1])
        bare.append(Row(name, duration, after))
    return bare


def _task(row: Row, names: Collection[str], numbers: Sheet) -> Task:
    duration = numbers.number(row.duration)
    if duration < 0:
        raise row.duration.error(f"The task {row.name.text} cannot take a negative time.")
    after = [name for cell in row.after for name in _predecessors(cell, cell.text, names)]
    return Task(row.name.text, duration, tuple(dict.fromkeys(after)))


def _predecessors(cell: Cell, text: str, names: Collection[str]) -> list[str]:
    """A cell may hold one name, or a list of them."""
    if text in names:
        return [text]
    if not text or text.lower() in _FILLERS:
        return []
    parts = re.split(r"[,;]", text) if re.search(r"[,;]", text) else text.split()
    if len(parts) > 1 and (re.search(r"[,;]", text) or any(part in names for part in parts)):
        return [name for part in parts for name in _predecessors(cell, part.strip(), names)]
    raise cell.error(f"The task {text} is unknown: no line gives its duration.{suggestion(text, names)}")


def _check_order(project: Project, names: dict[str, Cell]) -> None:
    try:
        _ = project.order
    except CycleError as error:
        circle = error.args[1][::-1]
        chain = ", which waits for ".join(circle[1:] if len(circle) < 12 else [*circle[1:9], "…", circle[-1]])
        raise names[circle[0]].error(f"This project can never end: {circle[0]} waits for {chain}.") from None


PROJECT = Format("project", recognizes, read_project, rank=11)
