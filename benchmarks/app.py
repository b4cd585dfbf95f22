"""From a key press that moves a wall of the Homs building to the painting of its new results, in Chromium."""

import shutil
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support.app import App, start_chromium
from tests.support.buildings import EXAMPLES
from tests.support.editor import Editor

EDITS = 60
# A task queued from the frame in which the centre of rigidity moves runs once that frame is painted.
_WATCH = """() => {
  const where = () => document.querySelector(".plan .centre.rigidity").getAttribute("transform");
  const before = where();
  window.took = new Promise((done) => addEventListener("keydown", ({ timeStamp }) => {
    const observer = new MutationObserver(() => {
      if (where() === before || !document.querySelector("#verdict[data-current=true]")) return;
      observer.disconnect();
      setTimeout(() => done(performance.now() - timeStamp));
    });
    observer.observe(document.body, { subtree: true, attributes: true });
  }, { once: true, capture: true }));
}"""


def main():
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright, start_chromium(playwright) as browser:
        with App(Path(name), shutil.copy(EXAMPLES / "homs-six-storey.yaml", name)) as app:
            page = browser.new_page(viewport={"width": 1366, "height": 768}, locale="en-GB")
            page.goto(app.address)
            editor = Editor(page, app).settled()
            editor.click_at(1, 5)
            editor.click("Results", "tab")
            times = []
            for edit in range(EDITS):
                editor.settled().page.evaluate(_WATCH)
                editor.keys("ArrowLeft" if edit // 10 % 2 else "ArrowRight")
                times.append(page.evaluate("window.took"))
        times.sort()
        print(f"An edit to Homs, until its results are painted ({EDITS} edits; target 150 ms)")
        print(f"  median {statistics.median(times):.0f} ms, slowest {times[-1]:.0f} ms")


if __name__ == "__main__":
    main()
