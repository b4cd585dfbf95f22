"""Starts the app on this computer alone."""

import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

from zilzal._app.routes import application
from zilzal._app.workspace import Workspace
from zilzal._core.errors import refuse
from zilzal._core.languages import locale
from zilzal._core.text import message

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8462  # a browser keeps preferences by port


def launch(file: Path | None, port: int | None, browser: bool) -> None:
    with _listening(port) as listener, Workspace(file) as workspace:
        token = secrets.token_urlsafe(24)
        port = int(listener.getsockname()[1])
        address = f"http://{_LOOPBACK}:{port}/?token={token}" + "&lang=ar" * (locale.get().language == "ar")
        print(address, message("Zilzal is running at this address. Press Ctrl+C to stop it."), sep="\n", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        config = uvicorn.Config(
            application(workspace, token, port),
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
        )
        with suppress(KeyboardInterrupt):
            _Server(config, workspace).run([listener])


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, workspace: Workspace) -> None:
        super().__init__(config)
        self._workspace = workspace

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._workspace.cancel_jobs()  # or it would wait for them
        await super().shutdown(sockets)


def _listening(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server((_LOOPBACK, _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        cause = message("Port {port} cannot be used: {why}.", port=port, why=str(error.strerror).partition(" (")[0])
        raise refuse(cause, message("Choose another, or leave out --port.")) from None
    # Small answers would otherwise wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
