import shutil

import pytest

from tests.support.app import App, chromium_path, start_chromium
from tests.support.buildings import EXAMPLES
from tests.support.editor import Editor


@pytest.fixture(scope="session")
def browser(request, peer):
    playwright = peer("playwright.sync_api")
    if not chromium_path():
        refuse = pytest.fail if request.config.getoption("--require-peers") else pytest.skip
        refuse("no Chromium was found; put one on the PATH, or name it in ZILZAL_CHROMIUM")
    with playwright.sync_playwright() as started, start_chromium(started) as chromium:
        yield chromium


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with App(tmp_path_factory.mktemp("app")) as running:
        yield running


@pytest.fixture
def homs(tmp_path):
    return shutil.copy(EXAMPLES / "homs-six-storey.yaml", tmp_path / "homs.yaml")


@pytest.fixture
def visit(browser):
    """Opens the page of an app. Any fault in its script fails the test."""
    faults = []
    with browser.new_context(viewport={"width": 1366, "height": 768}, locale="en-GB") as context:
        context.grant_permissions(["clipboard-read", "clipboard-write"])

        def opened(app):
            page = context.new_page()
            page.on("pageerror", lambda error: faults.append(error.stack))
            # Playwright starts to catch choosers without waiting, so a key pressed at once could open a real one.
            page.on("filechooser", lambda _: None)
            page.goto(app.address)
            return Editor(page, app)

        yield opened
    assert not faults
