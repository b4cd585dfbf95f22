"""Answers the page through the public calls. This runs in a lane's process."""

import base64
import json
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import zilzal
from zilzal._app.document import Document
from zilzal._app.views import pushover, run, sizing, studies
from zilzal._app.wire import Json, StudyRequest, problem_data
from zilzal._core.languages import speaking
from zilzal._formats import exchange
from zilzal._formats.files import writing

_CALLS: dict[str, Callable[[zilzal.Building, StudyRequest], Any]] = {
    "run": lambda building, ask: zilzal.analyse(building, ask.code),
    "compare": lambda building, _: zilzal.compare(building),
    "wall": lambda building, ask: zilzal.wall(building, **ask.wall.model_dump()),
    "pushover": lambda building, ask: zilzal.pushover(building, **ask.push.model_dump(), code=ask.code),
    "assess": lambda building, ask: zilzal.assess(building, to=ask.push.to, code=ask.code),
    "size": lambda building, ask: zilzal.size(building, ask.code),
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


def answer(ask: StudyRequest, document: Document | None) -> bytes:
    data = _download(ask, ask.download, document) if ask.download else _VIEWS[ask.task](_result(ask), ask)
    return json.dumps(data, allow_nan=False).encode()


def _result(ask: StudyRequest) -> Any:
    question = ask.model_dump_json(include={"tree", "code", "push", "wall"})
    if _latest.get(ask.task, ("",))[0] != question:
        _latest.pop(ask.task, None)
        _latest[ask.task] = question, _CALLS[ask.task](zilzal.from_dict(ask.tree), ask)
    return _latest[ask.task][1]


def _download(ask: StudyRequest, suffix: str, document: Document | None) -> Json:
    notices: Json = {}
    # Only the page wants marks of direction around values.
    with writing(suffix), tempfile.TemporaryDirectory() as folder, speaking("en"):
        target = Path(folder) / f"out{suffix}"
        if ask.task == "export" and document and suffix in exchange.OWN:
            data = document.encoded(ask.tree, suffix)
        elif ask.task == "export":
            zilzal.from_dict(ask.tree)  # so that a refusal names its key, and no temporary file
            codes = ask.tree.get("codes") or {}
            tree = ask.tree | {"codes": {ask.code: codes[ask.code]} | codes} if ask.code in codes else ask.tree
            (source := Path(folder) / "building.json").write_text(json.dumps(tree), encoding="utf-8")
            conversion = zilzal.convert(source, target, ask.download_language)
            data, notices = target.read_bytes(), {"warnings": conversion.warnings, "expected": conversion.expected}
        elif suffix == ".json":
            data = json.dumps(_result(ask).to_dict(), allow_nan=False).encode()
        else:
            _result(ask).report(target, ask.download_language)
            data = target.read_bytes()
    warnings = [problem_data(each) | {"file": None, "line": None} for each in notices.get("warnings", ())]
    return {"data": base64.b64encode(data).decode(), "notices": warnings, "expected": notices.get("expected", ())}
