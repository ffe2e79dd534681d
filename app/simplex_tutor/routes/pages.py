"""The pages. Each takes its parameters from the address, or from a form where they are too long for one."""

from collections.abc import Callable
from functools import partial
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request, Response

from simplex_solver.errors import TooLarge

from ..links import Fields
from ..pages.reply import Reply
from ..pages.start import preview, start_page
from ..pages.step import step_page
from ..settings import settings
from ..workers import workers

router = APIRouter(include_in_schema=False)


async def fields_of(request: Request) -> Fields:
    encoded = await request.body() if request.method == "POST" else request.scope["query_string"]
    try:
        return parse_qsl(
            encoded.decode(errors="replace"), keep_blank_values=True, max_num_fields=settings().moves + 5_000
        )
    except ValueError:
        raise TooLarge(f"There are too many moves: the limit is {settings().moves:,}.") from None


async def respond(request: Request, page: Callable[[Fields], Reply], fields: Fields | None = None) -> Response:
    fields = await fields_of(request) if fields is None else fields
    reply = await workers.run(partial(page, fields), sum([len(value) for _, value in fields]))
    headers = dict(reply.headers)
    if "hx-request" in request.headers:
        if "hx-history-restore-request" not in request.headers:
            headers["HX-Push-Url"] = reply.link or "false"
    elif request.method == "POST" and reply.link and reply.status == 200:
        return Response(status_code=303, headers={"Location": reply.link})
    return Response(reply.body, reply.status, headers, reply.media_type)


@router.get("/healthz")
async def health() -> Response:
    return Response("ok", media_type="text/plain")


@router.api_route("/solve", methods=["GET", "POST"])
async def solve(request: Request) -> Response:
    return await respond(request, step_page)


@router.api_route("/", methods=["GET", "HEAD"])
async def start(request: Request) -> Response:
    return await respond(request, start_page)


@router.post("/preview")
async def live_preview(request: Request) -> Response:
    return await respond(request, preview)
