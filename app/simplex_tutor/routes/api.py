"""The JSON API."""

import json
from functools import partial

from fastapi import APIRouter, Response, UploadFile

from simplex_solver.formats.uploads import Upload, convert, decode
from simplex_solver.run import solve

from ..answers import run_json
from ..exports import EXPORTS, Subject, export
from ..links import Address, checked_looks
from ..workers import weight, workers
from .schemas import REFUSALS, ExportRequest, ReadAnswer, RunAnswer, SolveRequest

router = APIRouter(prefix="/api/v1", responses=REFUSALS)
_FILES: dict[str, object] = {kind.media_type: {} for kind in EXPORTS.values()}


def _solve(request: SolveRequest) -> str:
    run = solve(request.problem, request.method, request.options, request.moves, request.finish)
    return json.dumps(run_json(request.problem, run, request.events), separators=(",", ":"))


@router.post("/solve", response_model=RunAnswer)
async def solve_problem(request: SolveRequest) -> Response:
    """Play moves on a problem, and let the rule finish."""
    return Response(await workers.run(partial(_solve, request), len(request.problem)), media_type="application/json")


def _export(request: ExportRequest) -> str:
    address = Address(request.problem, looks=checked_looks(notation=request.notation, numbers=request.numbers))
    run = solve(request.problem, request.method, request.options, request.moves, request.finish)
    return export(request.format, Subject(run, address))


@router.post("/export", response_class=Response, responses={200: {"description": "The file.", "content": _FILES}})
async def export_run(request: ExportRequest) -> Response:
    """Solve a problem, and write the run as a file."""
    content = await workers.run(partial(_export, request), len(request.problem))
    kind = EXPORTS[request.format]
    return Response(content, 200, {"Content-Disposition": f'attachment; filename="{kind.file}"'}, kind.media_type)


def _read(content: bytes) -> Upload:
    return convert(decode(content))


@router.post("/read")
async def read_file(file: UploadFile) -> ReadAnswer:
    """Put a file of any format that we read into our own text."""
    content = await file.read()
    upload = await workers.run(partial(_read, content), weight(content))
    return ReadAnswer(text=upload.text, warnings=list(upload.warnings))
