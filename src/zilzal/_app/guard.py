"""Keeps the app its user's alone: other sites, and other users of the computer, are turned away."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from zilzal._core.text import Text, message
from zilzal._formats.files import LARGEST_FILE

LARGEST_REQUEST = LARGEST_FILE * 3 // 2  # a file travels as base64
_PUBLIC = ("/static/", "/fonts/")  # the program's own files, which hold nothing of the user's
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app = app
        self._token = token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def sending(event: Message) -> None:
            if event["type"] == "http.response.start":
                MutableHeaders(scope=event).update(_HEADERS)
            await send(event)

        refusal = self._refusal(Request(scope))
        answer = PlainTextResponse(str(refusal[1]), refusal[0]) if refusal else self._app
        await answer(scope, receive, sending)

    def _refusal(self, request: Request) -> tuple[int, Text] | None:
        headers = request.headers
        path = request.scope["path"]
        host = headers.get("host")
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, message("Zilzal answers only its own page.")
        token = request.query_params.get("token", "") if path == "/" else headers.get("x-zilzal-token", "")
        if not path.startswith(_PUBLIC) and not secrets.compare_digest(token.encode(), self._token):
            return 403, message("Open the address that 'zilzal app' printed; it changes at each start.")
        if "transfer-encoding" in headers:  # its size would be known only once it was read
            return 411, message("The request does not give its size.")
        if int(headers.get("content-length", 0)) > LARGEST_REQUEST:
            return 413, message("The file is larger than {size} MB.", size=LARGEST_FILE // 2**20)
        return None
