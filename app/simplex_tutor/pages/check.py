"""Check my work."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from simplex_solver.errors import Refusal
from simplex_solver.formats import tidy
from simplex_solver.practice.checking import BadWork, Checked, check

from ..links import Address, Fields
from .reply import Reply, hidden, render
from .start import Fault

PROBLEM = "max 5x1 + 4x2\n2x1 + x2 <= 12\nx1 + x2 <= 9\nx1, x2 >= 0"
WORK = """x3 = 12 - 2x1 - x2
x4 = 9 - x1 - x2
z = 5x1 + 4x2

x1 = 6 - 1/2 x2 - 1/2 x3
x4 = 3 - 1/2 x2 - 1/2 x3
z = 30 + 3/2 x2 - 5/2 x3

x1 = 3 + x4
x2 = 6 - x3 - 2x4
z = 39 - 4x3 - 3x4"""


@dataclass(frozen=True)
class Shown:
    what: str
    lines: list[tuple[str, bool]]
    """Each as it was typed, and whether it holds a slip."""
    messages: list[str]
    follows: bool
    """Whether it comes after a slip."""


def _shown(checked: Checked, work: str) -> list[Shown]:
    lines, first = work.split("\n"), checked.first_wrong
    return [
        Shown(
            step.what,
            [(lines[n - 1], any(found.line == n for found in step.findings)) for n in sheet.lines],
            [found.message.replace("-", "−") if found.line else found.message for found in step.findings[:4]],
            first is not None and index > first,
        )
        for index, (sheet, step) in enumerate(zip(checked.sheets, checked.steps, strict=True))
    ]


def check_page(fields: Fields) -> Reply:
    address, last = Address.parse(fields).styled(), dict(fields)
    problem, work = tidy(last.get("problem", PROBLEM)), tidy(last.get("work", "" if "problem" in last else WORK))
    context: dict[str, object] = {"problem": problem, "work": work, "checked": None, "fault": None}
    try:
        if "work" in last:
            checked = check(problem, work)
            notation = last.get("notation") or ("winston" if checked.sheets[0].is_tableau else "")
            onward = replace(Address.of(problem, checked.resumed()), looks=address.looks).looking(notation=notation)
            context |= {"checked": checked, "steps": _shown(checked, work), "onward": onward.link()}
    except Refusal as refusal:
        context["fault"] = Fault.of(refusal, work if isinstance(refusal, BadWork) else problem)
    kept = Markup(hidden(list(address.looks.items())))
    return Reply(render("check.html", kept=kept, **context), 422 if context["fault"] else 200)
