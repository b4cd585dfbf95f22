"""One launch's document and jobs. It touches only files that the user opened, and new ones in one folder."""

import secrets
import threading
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Self

from zilzal._app import document as documents
from zilzal._app.document import EditedFile, Opened
from zilzal._app.drafts import Drafts
from zilzal._app.wire import Json, OpenRequest, Saving, ordered, problem_data
from zilzal._app.workers import Worker
from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.text import message
from zilzal._formats import exchange
from zilzal._formats.examples import examples
from zilzal._formats.files import read_bytes, read_text, write_atomically
from zilzal._formats.replacing import backup_notices, write_keeping

_EMPTY = Path(__file__).parent / "empty.yaml"
_GUARD_EVERY = 1.0  # s


class ChangedOnDiskError(Exception):
    def __init__(self, digest: str) -> None:
        self.digest = digest


class Workspace:
    def __init__(self, file: Path | None) -> None:
        self.lock = threading.Lock()
        self.lease = ""  # of the one page that may edit
        self.document: EditedFile | None = None
        self.underlay: Json | None = None
        self.uploaded: Opened | None = None
        self._notices: tuple[Problem, ...] = ()
        self._drafts = Drafts()
        self._restored = False
        self._folder = Path.cwd() if file is None else file.resolve().parent
        if file:
            self.take(documents.read_document(file))
        # Results follow the drawing in one process, while a long job runs in the other.
        self.lanes = {"live": Worker(), "long": Worker()}
        threading.Thread(target=self._guard_draft, daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self.lanes.values():
            worker.close()

    def cancel_jobs(self) -> None:
        for worker in self.lanes.values():
            worker.cancel()

    def begin(self) -> Json:
        """A new page takes over from any other."""
        self.lease = secrets.token_hex(8)
        self.cancel_jobs()
        return {"lease": self.lease, "document": self.described()}

    def offers(self) -> Json:
        drafts = self._drafts.all().items()
        return {
            "examples": list(examples()),
            "recent": self._drafts.recent(),
            "drafts": [{"id": id, "name": each["path"] or each["name"], "time": each["time"]} for id, each in drafts],
        }

    def described(self) -> Json | None:
        """What was found on opening is told once."""
        if (document := self.document) is None:
            return None
        notices = self._notices
        restored = self._restored
        self._notices = ()
        self._restored = False
        return {
            "name": document.name,
            "path": document.path,
            "folder": str(self._saving_folder()),
            "tree": ordered(document.tree),
            "saved": ordered(document.saved),
            "notices": [problem_data(notice) for notice in notices],
            "restored": restored,
            "underlay": self.underlay,
        }

    def open(self, asked: OpenRequest) -> None:
        if asked.source == "empty" or (asked.source == "example" and asked.id in examples()):
            source = _EMPTY if asked.source == "empty" else examples()[asked.id]
            self.take(Opened(documents.from_text(f"{asked.id or 'building'}.yaml", read_text(source)[0])))
        elif asked.source == "recent" and asked.id in self._drafts.recent():
            self.take(documents.read_document(Path(asked.id)))
        elif asked.source == "draft" and (draft := self._drafts.all().get(asked.id)):
            self.underlay = None
            self._restore(asked.id, draft)
        elif asked.source == "upload" and self.uploaded:
            self._take_upload(self.uploaded)
        elif asked.source == "disk" and self.document and self.document.path:
            opened = documents.read_document(Path(self.document.path))
            self._drafts.drop(self.document.id)
            self._notices = opened.notices
            self.document = opened.document
        else:
            raise refuse(message("That is not among the files on offer."), message("Open it with 'zilzal app FILE'."))

    def _take_upload(self, opened: Opened) -> None:
        """A browser does not say where a file lies. One with the same name and bytes in the folder is that file."""
        twin = self._folder / opened.document.name
        if opened.document.digest and _digest_at(twin) == opened.document.digest and not twin.is_symlink():
            opened = replace(opened, document=replace(opened.document, path=str(twin)))
        self.take(opened)

    def take(self, opened: Opened) -> None:
        self._notices = opened.notices
        self.document = opened.document
        self.underlay = opened.underlay and opened.underlay._asdict()
        if path := opened.document.path:
            self._drafts.remember(Path(path))
            if unsaved := next((each for each in self._drafts.all().items() if each[1]["path"] == path), None):
                self._restore(*unsaved)

    def _restore(self, id: str, draft: Json) -> None:
        """Under a new id, since another launch may still be keeping the old one."""
        self.document = EditedFile(**{k: v for k, v in draft.items() if k not in ("time", "id")})
        self._restored = True
        self.edit(self.document.tree)
        self._drafts.drop(id)

    def _guard_draft(self) -> None:
        """Another launch cannot tell that this one is alive, and may take its draft or discard it."""
        while True:
            time.sleep(_GUARD_EVERY)
            with self.lock, suppress(InputError):
                if self.document and self.document.is_edited and not self._drafts.has(self.document.id):
                    self.edit(self.document.tree)

    def discard(self, id: str) -> None:
        if id in self._drafts.all():
            self._drafts.drop(id)
        if self.document and id == self.document.id:
            self.document = replace(self.document, tree=self.document.saved)

    def _current(self) -> EditedFile:
        if self.document is None:
            raise refuse(message("No building is open."), message("Open one first."))
        return self.document

    def edit(self, tree: Json) -> None:
        self.document = document = replace(self._current(), tree=tree)
        if document.is_edited:
            self._drafts.keep(document.id, vars(document) | {"time": time.time()})
        else:
            self._drafts.drop(document.id)

    def changed_on_disk(self) -> str | None:
        """The digest of what another program has put there."""
        document = self._current()
        found = _digest_at(Path(document.path)) if document.path else None
        return None if found == document.digest else found

    def _saving_folder(self) -> Path:
        return Path(self.document.path).parent if self.document and self.document.path else self._folder

    def save(self, asked: Saving) -> None:
        document = self._current()
        is_new = asked.name is not None or document.path is None
        path = self._new_path(asked.name or document.name) if is_new else Path(str(document.path))
        data = document.encoded(asked.tree, path.suffix.lower())
        found = None if is_new else self.changed_on_disk()
        if found not in (None, asked.replacing):
            raise ChangedOnDiskError(str(found))
        if found:  # another program's changes, which the user chose to replace
            self._notices = tuple(backup_notices(path, write_keeping(path, data)))
        else:
            write_atomically(path, data)
        self._drafts.drop(document.id)
        self._drafts.remember(path)
        text = document.text if path.suffix.lower() == Path(document.name).suffix.lower() else read_text(path)[0]
        where = {"name": path.name, "path": str(path), "digest": documents.digest_of(data), "text": text}
        self.document = replace(document, saved=asked.tree, tree=asked.tree, **where)  # type: ignore[arg-type]

    def _new_path(self, name: str) -> Path:
        if not documents.safe_name(name := name.strip()):
            raise refuse(
                message("'{name}' cannot be a file's name.", name=name), message("Give a plain name, with no folder.")
            )
        path = self._saving_folder() / (name if Path(name).suffix.lower() in exchange.OWN else f"{name}.yaml")
        if path.exists() or path.is_symlink():
            raise refuse(message("The file exists already."), message("Choose another name, or delete it."))
        return path


def _digest_at(path: Path) -> str | None:
    """None where there is no file. One that cannot be read counts as changed."""
    try:
        return documents.digest_of(read_bytes(path)) if path.is_file() else None
    except (InputError, OSError):
        return "unreadable"
