"""`/solve`: arrive at a run, and show it in the view that the address asks for."""

from simplex_solver.errors import Refusal
from simplex_solver.limits import grace

from ..links import Address, Fields
from .grid import grid_page
from .place import arrive
from .practice import exercise, ladder_page
from .present import present
from .reply import Reply
from .run import RunPage
from .share import share
from .start import editor_page
from .step import all_steps, one_step

VIEWS = {"step": one_step, "all": all_steps, "present": present, "share": share}


def solve_page(fields: Fields) -> Reply:
    if (given := Address.parse(fields)).look("view") == "edit":
        return editor_page(given)
    if given.look("view") == "grid":
        filled = grid_page(fields)
        return filled if isinstance(filled, Reply) else solve_page(filled.fields())
    try:
        place = arrive(fields)
    except Refusal as refusal:
        return editor_page(given, refusal)
    with grace():
        page = RunPage(place, fields)
        return Reply(VIEWS[given.look("view")](page), 422 if place.refusal else 200, page.link)


def practice_page(fields: Fields) -> Reply:
    if not {"kind", "variables"} & dict(fields).keys():
        return ladder_page(fields)
    try:
        return solve_page(exercise(fields).fields())
    except Refusal as refusal:
        return ladder_page(fields, refusal.message)
