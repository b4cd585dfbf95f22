"""The building that is open: where it came from, and its text, which saving changes as little as it can."""

import codecs
import hashlib
import json
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath

from zilzal._app.restating import respelled
from zilzal._app.wire import Json, Upload
from zilzal._core.errors import InputError, Problem, Source, refuse
from zilzal._core.text import message
from zilzal._formats import exchange
from zilzal._formats.building_file import reader
from zilzal._formats.building_file.rewrite import rewritten
from zilzal._formats.building_file.writer import as_json
from zilzal._formats.building_file.yaml_tree import parse_yaml
from zilzal._formats.cad.underlay import Underlay, read_underlay
from zilzal._formats.files import decoded, newline_of, read_bytes, writing

_READ = (*exchange.OWN, *exchange.ETABS, ".dxf")


@dataclass(frozen=True)
class EditedFile:
    name: str
    text: str  # as it was opened; so what is deleted, saved and brought back has its comments again
    saved: Json  # its data, as last opened or saved
    tree: Json
    path: str | None = None
    digest: str = ""  # of the file, as last opened or saved
    newline: str = "\n"
    marked: bool = False  # with a byte order mark
    id: str = field(default_factory=lambda: secrets.token_hex(8))

    @property
    def is_edited(self) -> bool:
        """Order counts too: the first material and the first code are the defaults."""
        return self.tree is not self.saved and json.dumps(self.tree) != json.dumps(self.saved)

    def encoded(self, tree: Json, suffix: str) -> bytes:
        keeps_form = suffix != ".json" or self.name.lower().endswith(".json")
        text = rewritten(self.text, tree) if keeps_form else as_json(tree)
        return text.replace("\n", self.newline).encode("utf-8-sig" if self.marked else "utf-8")


@dataclass(frozen=True)
class Opened:
    document: EditedFile
    notices: tuple[Problem, ...] = ()
    underlay: Underlay | None = None


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def from_text(name: str, text: str) -> EditedFile:
    """A building with mistakes opens, so that they can be mended. A text that is no building does not."""
    with Source(name).locating():
        tree, lines = parse_yaml(text)
    with Source(name, lines).locating():
        reader.read_head(tree)
    tree = respelled(tree)
    return EditedFile(name, text, tree, tree)


def read_document(path: Path) -> Opened:
    data = read_bytes(path)
    if imported := exchange.foreign(path, {}, None):
        document = from_text(f"{path.stem}.yaml", exchange.own_text(path, imported, ".yaml"))
        underlay = read_underlay(path) if path.suffix.lower() == ".dxf" else None
        return Opened(document, tuple(imported.notices), underlay)
    text, warnings = decoded(data, path)
    document = replace(
        from_text(path.name, text),
        path=str(path.resolve()),
        digest=digest_of(data),
        newline=newline_of(data),
        marked=data.startswith(codecs.BOM_UTF8),
    )
    return Opened(document, tuple(warnings))


@contextmanager
def _on_disk(upload: Upload, known: tuple[str, ...]) -> Iterator[Path]:
    given = PureWindowsPath(upload.name)
    if given.suffix.lower() not in known:
        remedy = message("Use one of: {known}.", known=", ".join(known))
        raise refuse(message("This kind of file cannot be opened here."), remedy)
    with writing(given.name), tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / (safe_name(given.name) or f"building{given.suffix}")
        path.write_bytes(upload.data)
        try:
            yield path
        except InputError as error:
            raise InputError(*(replace(problem, file=given.name) for problem in error.problems)) from None


def read_upload(upload: Upload) -> Opened:
    with _on_disk(upload, _READ) as path:
        opened = read_document(path)
    notices = tuple(replace(notice, file=None) for notice in opened.notices)
    return replace(opened, document=replace(opened.document, path=None), notices=notices)


def read_uploaded_underlay(upload: Upload) -> Underlay:
    with _on_disk(upload, (".dxf",)) as path:
        return read_underlay(path)


def safe_name(name: str) -> str | None:
    """The name, if on every system it can mean nothing but a file in one folder."""
    device = name.partition(".")[0].strip().upper().rstrip("123456789") in ("CON", "PRN", "AUX", "NUL", "COM", "LPT")
    odd = any(each in '<>:"/\\|?*' or each < " " for each in name) or name != name.strip(" .")
    return None if device or odd or not 0 < len(name.encode(errors="replace")) < 200 else name
