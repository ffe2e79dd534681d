"""The web application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.staticfiles import StaticFiles

from .gallery import examples
from .guard import Guard
from .pages.solve import solve_page
from .routes import api, failures, pages
from .settings import ASSETS
from .workers import workers


@asynccontextmanager
async def lifespan(_: FastAPI) -> AsyncIterator[None]:
    # The grammar and the templates are built on first use; this spares the first student the wait.
    solve_page(examples()[0].address.fields())
    yield
    workers.close()


app = FastAPI(
    title="Simplex Tutor",
    summary="Solve problems of operations research step by step, in exact fractions.",
    version=version("simplex-tutor"),
    lifespan=lifespan,
    # FastAPI's own pages for the API load scripts from another host.
    docs_url=None,
    redoc_url=None,
)
app.include_router(pages.router)
app.include_router(api.router)
app.mount("/static", StaticFiles(directory=ASSETS / "static"))
app.add_middleware(GZipMiddleware, compresslevel=3)
app.add_middleware(Guard)
failures.install(app)
