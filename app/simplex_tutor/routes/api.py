"""The JSON API."""

import json
from functools import partial

from fastapi import APIRouter, Response, UploadFile

from simplex_solver.formats.uploads import Upload, convert, decode
from simplex_solver.run import solve

from ..answers import run_json
from ..workers import weight, workers
from .schemas import REFUSALS, ReadAnswer, RunAnswer, SolveRequest

router = APIRouter(prefix="/api/v1", responses=REFUSALS)


def _solve(request: SolveRequest) -> str:
    run = solve(request.problem, request.method, request.options, request.moves, request.finish)
    return json.dumps(run_json(request.problem, run, request.events), separators=(",", ":"))


@router.post("/solve", response_model=RunAnswer)
async def solve_problem(request: SolveRequest) -> Response:
    """Play moves on a problem, and let the rule finish."""
    return Response(await workers.run(partial(_solve, request), len(request.problem)), media_type="application/json")


def _read(content: bytes) -> Upload:
    return convert(decode(content))


@router.post("/read")
async def read_file(file: UploadFile) -> ReadAnswer:
    """Put a file of any format that we read into our own text."""
    content = await file.read()
    upload = await workers.run(partial(_read, content), weight(content))
    return ReadAnswer(text=upload.text, warnings=list(upload.warnings))
