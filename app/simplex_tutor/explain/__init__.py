"""Runs → blocks: every sentence that a student reads about a step. The folders mirror the solver's."""

from functools import cache
from typing import Any

from simplex_solver.discovery import modules
from simplex_solver.run import Run

from .base import Explainer, View


@cache
def explainers() -> dict[str, type[Explainer[Any]]]:
    return {
        method: item
        for module in modules(__name__)
        for item in vars(module).values()
        if isinstance(item, type) and issubclass(item, Explainer)
        for method in vars(item).get("methods", ())
    }


def explain(run: Run, view: View | None = None) -> Explainer[Any]:
    return explainers()[run.method.name](run, view or View())
