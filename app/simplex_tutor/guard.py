"""What holds for every request: a bound on its size, and the headers that keep a page to itself."""

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from simplex_solver.errors import TooLarge

from .settings import settings


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        policy = (
            "default-src 'self'; base-uri 'none'; object-src 'none'; form-action 'self'; "
            f"frame-ancestors {settings().frame_ancestors}"
        )
        self.headers = [
            (b"content-security-policy", policy.encode()),
            (b"x-content-type-options", b"nosniff"),
            # An address holds a student's work, so it is not passed on.
            (b"referrer-policy", b"no-referrer"),
            (b"permissions-policy", b"camera=(), microphone=(), geolocation=()"),
        ]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        received = 0

        async def bounded() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > settings().body_bytes:
                raise TooLarge(f"This is too large: the limit for a problem is {settings().text_bytes:,} bytes.")
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *self.headers]
            await send(message)

        await self.app(scope, bounded, with_headers)
