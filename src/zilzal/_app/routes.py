"""The server's routes. They are private to the page, and may change in any release."""

import mimetypes
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from zilzal._app import tasks, wire
from zilzal._app.document import read_upload, read_uploaded_underlay
from zilzal._app.forms import page_forms
from zilzal._app.guard import Guard
from zilzal._app.restating import in_units
from zilzal._app.wire import Json, Message
from zilzal._app.workers import CancelledError, Worker
from zilzal._app.workspace import ChangedOnDiskError, Workspace
from zilzal._core.errors import InputError, Problem
from zilzal._core.languages import LANGUAGES, catalogue, speaking
from zilzal._core.text import message
from zilzal._formats.exchange import OWN
from zilzal._report.writers.fonts import font_files

_STATIC = Path(__file__).parent / "static"


def application(workspace: Workspace, token: str, port: int) -> ASGIApp:
    # Windows' registry may give other types, and browsers refuse those.
    for suffix, kind in {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}.items():
        mimetypes.add_type(kind, suffix)
    routes: list[BaseRoute] = [
        _file("/", _STATIC / "index.html"),
        *(_file(f"/fonts/{weight}.ttf", path) for weight, path in font_files().items()),
        Mount("/static", StaticFiles(directory=_STATIC)),
        *_Calls(workspace).routes(),
    ]
    return Guard(Starlette(routes=routes), token, port)


def _file(route: str, path: Path) -> Route:
    return Route(route, lambda _: FileResponse(path))


def _refused(status: int, *problems: Problem) -> Response:
    return JSONResponse({"problems": [wire.problem_data(problem) for problem in problems]}, status)


class _Calls:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def routes(self) -> list[Route]:
        space = self._workspace
        locked = self._locked
        calls: dict[str, tuple[type[Message], Callable[[Any], Any]]] = {
            "begin": (Message, locked(lambda _: space.begin() | page_forms())),
            "arabic": (Message, lambda _: catalogue("ar")),
            "offers": (Message, locked(lambda _: space.offers())),
            "open": (wire.OpenRequest, locked(space.open, then_describe=True)),
            "upload": (wire.Upload, self._upload),
            "discard": (wire.OpenRequest, locked(lambda asked: space.discard(asked.id))),
            "edit": (wire.Edited, locked(lambda asked: space.edit(asked.tree))),
            "save": (wire.Saving, locked(space.save, then_describe=True)),
            "disk": (Message, locked(lambda _: {"changed": space.changed_on_disk()})),
            "restate": (wire.Restating, lambda asked: wire.ordered(in_units(asked.tree, asked.units))),
            "underlay": (wire.Upload, self._underlay),
            "underlay/place": (wire.Placing, self._place_underlay),
            "underlay/remove": (Message, lambda _: setattr(space, "underlay", None)),
        }
        for name, worker in space.lanes.items():
            calls |= self._of_lane(name, worker)
        return [self._route(name, *call) for name, call in calls.items()]

    def _of_lane(self, name: str, worker: Worker) -> dict[str, tuple[type[Message], Callable[[Any], Any]]]:
        def answer(study: wire.StudyRequest) -> bytes:
            document = self._workspace.document
            return worker.call(tasks.answer, study, document if study.download else None)

        return {
            name: (wire.StudyRequest, answer),
            f"{name}/progress": (Message, lambda _: {"share": worker.progress}),
            f"{name}/cancel": (Message, lambda _: worker.cancel()),
        }

    def _locked(self, work: Callable[[Any], Any], then_describe: bool = False) -> Callable[[Any], Any]:
        def call(asked: Any) -> Any:
            with self._workspace.lock:
                result = work(asked)
                return self._workspace.described() if then_describe else result

        return call

    def _upload(self, upload: wire.Upload) -> None:
        """It is only read here, so that editing and saving go on meanwhile."""
        is_quick = upload.name.lower().endswith(OWN)
        read = read_upload if is_quick else partial(self._workspace.lanes["long"].call, read_upload)
        self._workspace.uploaded = read(upload)

    def _underlay(self, upload: wire.Upload) -> Json:
        underlay = self._workspace.lanes["long"].call(read_uploaded_underlay, upload)
        self._workspace.underlay = underlay._asdict()
        return self._workspace.underlay

    def _place_underlay(self, placing: wire.Placing) -> None:
        if self._workspace.underlay:
            self._workspace.underlay |= placing.model_dump()

    def _route(self, name: str, model: type[Message], work: Callable[[Any], Any]) -> Route:
        def respond(request: Request, body: bytes) -> Response:
            language = request.headers.get("x-zilzal-language", "en")
            with speaking(language if language in LANGUAGES else "en", isolating=True):
                if name not in ("begin", "arabic") and request.headers.get("x-zilzal-lease") != self._workspace.lease:
                    return JSONResponse({"superseded": True}, 409)
                try:
                    result = work(model.model_validate_json(body))
                except ValidationError:
                    return _refused(
                        400, Problem(message("The request is not understood."), message("Reload the page."))
                    )
                except InputError as error:
                    return _refused(422, *error.problems)
                except ChangedOnDiskError as error:
                    return JSONResponse({"changed": error.digest}, 409)
                except CancelledError:
                    return JSONResponse({"cancelled": True}, 409)
            return Response(result, media_type="application/json") if type(result) is bytes else JSONResponse(result)

        async def endpoint(request: Request) -> Response:
            try:
                return await run_in_threadpool(respond, request, await request.body())
            except ClientDisconnect:
                return Response(status_code=400)

        return Route(f"/api/{name}", endpoint, methods=["POST"])
