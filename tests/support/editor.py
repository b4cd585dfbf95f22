"""What a user does on the page, in a few words."""

import re

import yaml

_PATIENCE = 90_000  # ms


def plain(text):
    return re.sub("[\u2066-\u2069]", "", text).strip()


class Editor:
    def __init__(self, page, app):
        self.page, self.app = page, app
        page.set_default_timeout(_PATIENCE)
        page.wait_for_selector("main")

    def click(self, name, role="button", within=None):
        self.page.locator(within or "body").get_by_role(role, name=name, exact=True).first.click()

    def view(self, name):
        self.click(name, "tab", "nav.views")

    def fill(self, label, text, within=".inspector"):
        box = self.page.locator(within).get_by_label(label, exact=True).first
        if box.evaluate("box => box.tagName") == "SELECT":
            box.select_option(text)
        else:
            box.fill(text)
            box.blur()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def type_points(self, *points):
        for point in points:
            self.page.keyboard.type(point)
            self.keys("Enter")

    def drawn(self):
        self.page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def settled(self):
        """Until the results are those of the building as it is."""
        self.drawn()
        self.page.wait_for_function("state => state.live === 'idle'", arg=self.state())
        self.page.wait_for_selector("#verdict[data-current=true]")
        self.drawn()
        return self

    def text(self, selector):
        self.drawn()
        return plain(self.page.locator(selector).first.inner_text())

    def texts(self, selector):
        self.drawn()
        return [plain(text) for text in self.page.locator(selector).all_inner_texts()]

    def number(self, selector):
        return float(re.search(r"-?\d+\.?\d*", self.text(selector))[0])

    def failing(self):
        self.settled()
        return self.page.locator("polygon.walls.failing").evaluate_all("all => all.map(each => each.dataset.name)")

    def pixel(self, x, y):
        self.drawn()
        script = "async point => (await import('/static/plan/editor.js')).toScreen(point)"
        (across, down), box = self.page.evaluate(script, [x, y]), self.page.locator("svg.plan").bounding_box()
        return box["x"] + across, box["y"] + down

    def click_at(self, x, y):
        self.page.mouse.click(*self.pixel(x, y))

    def drag(self, start, end, release=True):
        first, last = self.pixel(*start), self.pixel(*end)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        self.page.mouse.move(*last, steps=4)
        if release:
            self.page.mouse.up()

    def choose_file(self, button, path):
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name=button).click()
        chooser.value.set_files(path)

    def example(self, name):
        if not self.page.locator("main.start").count():
            self.click("Open")
        self.page.locator("button.offer").filter(has=self.page.get_by_text(name, exact=True)).click()
        self.page.wait_for_selector("svg.plan")
        return self.settled()

    def open(self, path, building):
        path.write_text(yaml.safe_dump(building, sort_keys=False), encoding="utf-8")
        with self.page.expect_file_chooser() as chooser:
            self.keys("Control+o")
        chooser.value.set_files(path)
        self.page.locator(".file", has_text=path.name).wait_for()
        return self.settled()

    def download(self, name):
        with self.page.expect_download() as download:
            self.click(name)
        return download.value.suggested_filename, download.value.path().read_bytes()

    def save(self):
        with self.page.expect_response("**/api/save") as response:
            self.keys("Control+s")
        return response.value.status

    def state(self):
        """A handle, since `wait_for_function` would take the promise of an import for a yes."""
        return self.page.evaluate_handle("async () => (await import('/static/core/state.js')).state")

    def building(self):
        """As it would be saved."""
        tree = self.state().evaluate("state => JSON.stringify(state.tree)")
        return yaml.safe_load(re.sub(r'(?<=[:,\[])"(-?\d+\.?\d*)"(?!:)', r"\1", tree).replace('":', '": '))

    def members(self, kind, plan="typical"):
        return self.building()["plans"][plan].get(kind, {})
