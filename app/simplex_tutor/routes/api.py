"""The JSON API."""

import json
from functools import partial

from fastapi import APIRouter, Response

from simplex_solver.run import solve

from ..answers import run_json
from ..workers import workers
from .schemas import REFUSALS, RunAnswer, SolveRequest

router = APIRouter(prefix="/api/v1", responses=REFUSALS)


def _solve(request: SolveRequest) -> str:
    run = solve(request.problem, request.method, request.options, request.moves, request.finish)
    return json.dumps(run_json(request.problem, run, request.events), separators=(",", ":"))


@router.post("/solve", response_model=RunAnswer)
async def solve_problem(request: SolveRequest) -> Response:
    """Play moves on a problem, and let the rule finish."""
    return Response(await workers.run(partial(_solve, request), len(request.problem)), media_type="application/json")
