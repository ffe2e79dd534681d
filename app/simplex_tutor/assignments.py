"""Assignments with no accounts. A link says what is set, a name seeds the problem, and replay marks the work."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, fields, replace
from urllib.parse import parse_qsl

from simplex_solver.errors import BadInput, Refusal
from simplex_solver.events import Claimed, Wrote
from simplex_solver.formats import read
from simplex_solver.limits import OutOfTime, check_time
from simplex_solver.practice.generator import Order, generate
from simplex_solver.run import Run, solve

from .explain.practice.computing import tasks_of
from .explain.practice.summary import in_words, mistakes
from .links import LONGEST, VERSION, Address, Fields, check_version, query

LONGEST_NAME = 80


def tidied(name: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFKC", name)).split())[
        :LONGEST_NAME
    ]


def fields_in(link: str) -> Fields:
    if len(link) > 3 * LONGEST or "?" not in link:
        raise BadInput("This is not a link from the tutor.")
    # A link in a message has brackets, quotes or a full stop after it.
    text = re.split(r'[>"\]]', link.partition("?")[2].replace("&amp;", "&"))[0].rstrip(".,;")
    found = parse_qsl(text.removesuffix(")") if text.count(")") > text.count("(") else text, keep_blank_values=True)
    # Mail services wrap each link in one of their own.
    if inner := next((value for name, value in found if name in ("url", "q") and "?" in value), None):
        found = parse_qsl(inner.partition("?")[2], keep_blank_values=True)
    check_version(found)
    return found


@dataclass(frozen=True)
class Assignment:
    title: str
    order: Order
    level: str = "choose"
    notation: str = "chvatal"

    @staticmethod
    def of(address: Address) -> "Assignment":
        look = address.look
        return Assignment(tidied(look("assignment")), Order.parse(look("kind")), look("level"), look("notation"))

    def settled(self) -> "Assignment":
        """With a number of pivots, so that all its problems are equally hard."""
        pivots = sum(event.kind == "pivot" for event in solve(self.problem("")).events)
        return replace(self, order=replace(self.order, pivots=pivots))

    def fields(self) -> list[tuple[str, str]]:
        looks = {"assignment": self.title, "kind": str(self.order), "level": self.level, "notation": self.notation}
        return [("v", VERSION), *looks.items()]

    def link(self, page: str = "assignment") -> str:
        return f"{page}?{query(self.fields())}"

    def problem(self, student: str) -> str:
        return generate(self.order, f"{self.title}\n{tidied(student).casefold()}")

    def address(self, student: str) -> Address:
        address = Address(f"# {self.title}\n{self.problem(student)}")
        return address.looking(**dict(self.fields()[1:]), student=tidied(student))


@dataclass(frozen=True)
class Mark:
    line: int
    student: str = ""
    own_problem: str = ""
    progress: str = ""
    pivots: int | str = ""
    computed: str = ""
    mistakes: int | str = ""
    kinds: str = ""
    note: str = ""


COLUMNS = [field.name.replace("_", " ").capitalize() for field in fields(Mark)]


def marks(assignment: Assignment, pasted: str) -> list[Mark]:
    """A row for each line that is not empty."""
    found = list(_marks(assignment, pasted))
    counts = Counter(mark.student.casefold() for mark in found if mark.student)
    twice = "This name is on several links."
    return [replace(m, note=f"{m.note} {twice}".strip()) if counts[m.student.casefold()] > 1 else m for m in found]


def _marks(assignment: Assignment, pasted: str) -> Iterator[Mark]:
    for number, line in enumerate(pasted.splitlines(), 1):
        if not line.strip():
            continue
        mark = Mark(number)
        try:
            check_time()
            address = Address.parse(fields_in(max(line.split(), key=lambda word: ("?" in word, len(word)))))
            mark = replace(mark, student=tidied(address.look("student")))
            yield _marked(assignment, address, mark)
        except Refusal as refusal:
            yield replace(mark, note=f"It cannot be opened: {refusal.message}"[:200])
        except OutOfTime:
            yield replace(mark, note="The time ran out before this link. Paste it again with fewer others.")


def _marked(assignment: Assignment, address: Address, mark: Mark) -> Mark:
    if not address.problem:
        return replace(mark, note="It holds no work. The student should send the link that is under “Hand in”.")
    if not mark.student:
        return replace(mark, note="It names no student, so it is not from an assignment, or it was cut off.")
    if len(address.problem) > 2000 or read(address.problem).problem != read(assignment.problem(mark.student)).problem:
        return replace(mark, own_problem="no", note="This is not the problem that was set for this name.")
    run, note = Run.start(address.problem, address.method, address.options), ""
    for move in address.moves:
        try:
            if (verb := (move.lower().split() or [""])[0]) in ("next", "finish", "set", "add"):
                raise BadInput(f"“{verb}” is not allowed here.")
            run = run.play(move)
        except Refusal as refusal:
            note = f"Marked as far as move {run.count}: {refusal.message}"[:200]
            break
    check_time()
    if run.method is not Run.start(address.problem).method:
        note = f"It uses another method: {run.method.title}. {note}".strip()
    counts, events = mistakes(run), run.events
    declared = any(isinstance(event, Claimed) for event in events)
    ended = "finished" if declared else "reached the end, but gave no verdict"
    return replace(
        mark,
        own_problem="yes",
        progress=ended if run.status != "open" else "unfinished" if run.count else "not started",
        pivots=sum(event.kind == "pivot" for event in events),
        computed=_computed(run) if assignment.level == "compute" else "",
        mistakes=counts.total(),
        kinds="; ".join(in_words(counts)),
        note=note,
    )


def _computed(run: Run) -> str:
    asked, done = 0, set()
    for step in run.steps:
        asked += 0 if step.is_aside else len(tasks_of(step))
        done |= {(step.last_step.count, e.task) for e in step.happened if isinstance(e, Wrote) and not e.shown}
    return f"{len(done)} of {asked}"


def as_csv(rows: Sequence[Mark]) -> str:
    """With a byte-order mark, for Excel. An apostrophe keeps a spreadsheet from taking a name for a formula."""
    stream = io.StringIO()
    cells = ([re.sub(r"^(?=\s*[-+=@])|(?<=;)(?=\s*[-+=@])", "'", str(cell)) for cell in astuple(row)] for row in rows)
    csv.writer(stream, quoting=csv.QUOTE_ALL).writerows([COLUMNS, *cells])
    return "\ufeff" + stream.getvalue()
