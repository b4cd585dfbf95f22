"""Answers the page through the public calls. This runs in a worker's process."""

import base64
import json
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import zilzal
from zilzal._app.document import EditedFile
from zilzal._app.views import pushover, run, sizing, studies
from zilzal._app.wire import Json, StudyRequest, problem_data
from zilzal._core.languages import speaking
from zilzal._formats import exchange
from zilzal._formats.files import writing

_CALLS: dict[str, Callable[[zilzal.Building, StudyRequest], Any]] = {
    "run": lambda building, request: zilzal.analyse(building, request.code),
    "compare": lambda building, _: zilzal.compare(building),
    "wall": lambda building, request: zilzal.wall(building, **request.wall.model_dump()),
    "pushover": lambda building, request: zilzal.pushover(building, **request.push.model_dump(), code=request.code),
    "assess": lambda building, request: zilzal.assess(building, to=request.push.to, code=request.code),
    "size": lambda building, request: zilzal.size(building, request.code),
}
_VIEWS: dict[str, Callable[[Any, StudyRequest], Json]] = {
    "run": run.view,
    "compare": studies.comparison,
    "wall": studies.wall_models,
    "pushover": pushover.view,
    "assess": pushover.assessment_view,
    "size": sizing.view,
}
# Choosing a wall, a language or a report asks again about the same building.
_latest: dict[str, tuple[str, Any]] = {}


def answer(request: StudyRequest, document: EditedFile | None) -> bytes:
    data = (
        _download(request, request.download, document)
        if request.download
        else _VIEWS[request.task](_result(request), request)
    )
    return json.dumps(data, allow_nan=False).encode()


def _result(request: StudyRequest) -> Any:
    question = request.model_dump_json(include={"tree", "code", "push", "wall"})
    if _latest.get(request.task, ("",))[0] != question:
        _latest.pop(request.task, None)
        _latest[request.task] = question, _CALLS[request.task](zilzal.from_dict(request.tree), request)
    return _latest[request.task][1]


def _download(request: StudyRequest, suffix: str, document: EditedFile | None) -> Json:
    notices: Json = {}
    # Only the page wants marks of direction around values.
    with writing(suffix), tempfile.TemporaryDirectory() as folder, speaking("en"):
        target = Path(folder) / f"out{suffix}"
        if request.task == "export" and document and suffix in exchange.OWN:
            data = document.encoded(request.tree, suffix)
        elif request.task == "export":
            zilzal.from_dict(request.tree)  # so that a refusal names its key, and no temporary file
            codes = request.tree.get("codes") or {}
            tree = (
                request.tree | {"codes": {request.code: codes[request.code]} | codes}
                if request.code in codes
                else request.tree
            )
            (source := Path(folder) / "building.json").write_text(json.dumps(tree), encoding="utf-8")
            conversion = zilzal.convert(source, target, request.download_language)
            data = target.read_bytes()
            notices = {"warnings": conversion.warnings, "expected": conversion.expected}
        elif suffix == ".json":
            data = json.dumps(_result(request).to_dict(), allow_nan=False).encode()
        else:
            _result(request).report(target, request.download_language)
            data = target.read_bytes()
    warnings = [problem_data(each) | {"file": None, "line": None} for each in notices.get("warnings", ())]
    return {"data": base64.b64encode(data).decode(), "notices": warnings, "expected": notices.get("expected", ())}
