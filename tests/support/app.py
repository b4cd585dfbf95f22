"""The app as a user starts it, and the two ways to reach it: plain requests, and Chromium."""

import base64
import http.client
import json
import os
import shutil
import subprocess
import sys
from urllib.parse import parse_qs, urlsplit

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def chromium_path():
    return os.environ.get("ZILZAL_CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)


def start_chromium(playwright):
    return playwright.chromium.launch(executable_path=chromium_path(), args=[*_QUIET, "--js-flags=--expose-gc"])


class App:
    def __init__(self, folder, *arguments):
        self.folder, self.lease = folder, ""
        self.process = subprocess.Popen(
            [sys.executable, "-m", "zilzal", "app", *map(str, arguments), "--no-browser", "--port", "0"],
            cwd=folder,
            env=os.environ | {"ZILZAL_STATE": str(folder / ".state")},
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.host, self.port, self.token = parts.hostname, parts.port, parse_qs(parts.query)["token"][0]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    def request(self, method, path, body=None, **headers):
        """A header given as None is left out."""
        headers = {"X-Zilzal-Token": self.token, "X-Zilzal-Lease": self.lease} | headers
        connection = http.client.HTTPConnection(self.host, self.port, timeout=120)
        try:
            connection.request(
                method, path, body, {name: value for name, value in headers.items() if value is not None}
            )
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def ask(self, route, /, **body):
        status, data, _ = self.request("POST", f"/api/{route}", json.dumps(body))
        return status, json.loads(data)

    def call(self, route, /, **body):
        status, answer = self.ask(route, **body)
        assert status == 200, answer
        return answer

    @staticmethod
    def encoded(data):
        return base64.b64encode(data).decode()

    def upload(self, name, data):
        self.call("upload", name=name, data=self.encoded(data))
        return self.call("open", source="upload")

    def begin(self):
        answer = self.call("begin")
        self.lease = answer["lease"]
        return answer["document"]
