"""The app is its user's alone. Every request here goes to the server that the test started."""

import socket

import pytest

from tests.support.buildings import EXAMPLES
from tests.support.commands import zilzal_command
from zilzal._app.guard import LARGEST_REQUEST
from zilzal._app.launch import _listening


def test_it_listens_on_loopback_alone(app):
    assert app.host == "127.0.0.1"
    with _listening(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Origin": "http://127.0.0.1:{port}"}, 200),
        ({"Host": "localhost:{port}", "Origin": "http://localhost:{port}"}, 200),
        ({"Host": "rebound.example:{port}"}, 403),
        ({"Host": "127.0.0.1.example:{port}", "Origin": "http://127.0.0.1.example:{port}"}, 403),
        ({"Origin": "http://site.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"X-Zilzal-Token": None}, 403),
        ({"X-Zilzal-Token": "é" * 32}, 403),
    ],
)
def test_host_origin_and_token_are_checked(app, headers, status):
    headers = {name: value and value.format(port=app.port) for name, value in headers.items()}
    assert app.request("POST", "/api/begin", "{}", **headers)[0] == status


def test_the_page_needs_the_token_and_may_load_nothing_from_elsewhere(app):
    assert app.request("GET", "/")[0] == app.request("GET", f"/?token={app.token[:-1]}")[0] == 403
    status, _, headers = app.request("GET", f"/?token={app.token}")
    assert status == 200
    assert "default-src 'none'; script-src 'self'" in headers["Content-Security-Policy"]
    assert "Access-Control-Allow-Origin" not in headers
    assert len(app.token) >= 32


def test_each_launch_has_its_own_token(app, tmp_path):
    with type(app)(tmp_path) as other:
        assert other.request("POST", "/api/begin", "{}", **{"X-Zilzal-Token": app.token})[0] == 403


@pytest.mark.parametrize("path", ["/static/../routes.py", "/static/%2e%2e/routes.py", "/static/..%5croutes.py"])
def test_only_its_own_assets_are_served(app, path):
    assert app.request("GET", "/static/main.js")[0] == 200
    assert app.request("GET", path)[0] == 404


def test_the_size_of_a_request_is_limited(app):
    assert app.request("POST", "/api/edit", **{"Content-Length": str(LARGEST_REQUEST + 1)})[0] == 413
    assert app.request("POST", "/api/begin", b"{}".ljust(LARGEST_REQUEST))[0] == 200
    assert app.request("POST", "/api/edit", **{"Transfer-Encoding": "chunked"})[0] == 411


@pytest.mark.parametrize("source", ["example", "recent", "draft"])
def test_a_file_that_was_never_opened_cannot_be_named(app, source):
    (private := app.folder / "private.yaml").write_bytes((EXAMPLES / "starter.yaml").read_bytes())
    app.begin()
    for name in (str(private), "private.yaml", "../private"):
        assert app.ask("open", source=source, id=name)[0] == 422


@pytest.mark.parametrize("name", ["../out", "..\\out", "{folder}/out", "C:out", "nul.yaml", "a\0b", "", "taken.yaml"])
def test_saving_makes_only_new_files_in_the_folder(app, name):
    for taken in ("taken.yaml", "starter.yaml"):
        (app.folder / taken).write_text("mine")
    before = set(app.folder.glob("*.*ml"))
    app.begin()
    tree = app.call("open", source="example", id="starter")["tree"]
    assert app.ask("save", tree=tree, name=name.format(folder=app.folder))[0] == 422
    assert {*app.folder.parent.glob("out*"), *app.folder.glob("*.*ml")} == before
    assert (app.folder / "taken.yaml").read_text() == "mine"


def test_a_saved_file_is_always_a_building_file(app):
    app.begin()
    tree = app.call("open", source="example", id="starter")["tree"]
    assert app.call("save", tree=tree, name="start.bat")["path"] == str(app.folder.resolve() / "start.bat.yaml")


@pytest.mark.parametrize("body", ["", "[]", '{"tree": 1}', '{"tree": {}, "path": "a"}', '{"tree": ' + "[" * 9999])
def test_a_malformed_request_is_refused(app, body):
    app.begin()
    assert app.request("POST", "/api/edit", body)[0] == 400


def test_a_port_in_use_and_a_missing_file_are_refused(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = zilzal_command("app", "--no-browser", "--port", taken.getsockname()[1])
    missing = zilzal_command("app", tmp_path / "none.yaml", "--no-browser", "--port", 0, ZILZAL_STATE=str(tmp_path))
    assert (busy.returncode, missing.returncode) == (2, 2)
    assert "leave out --port" in busy.stderr
    assert "none.yaml" in missing.stderr
