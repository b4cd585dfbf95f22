"""A worker process: it reads a job from each line of its input, and writes a row for each."""

import json
import os
import queue
import threading
from typing import BinaryIO

from zilzal._api.batching.job import Job, fingerprint

READY = b"zilzal-ready "


def main() -> None:
    from zilzal._api.batching.rows import row_of  # while the parent can still see why it fails, if it does

    # The pipes become private. Stray output cannot then spoil a row, and on Windows a library that loads later
    # cannot hang on a standard input that is being read.
    jobs, rows, nowhere = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"), os.open(os.devnull, os.O_RDWR)
    for standard in range(3):
        os.dup2(nowhere, standard)
    inbox = queue.SimpleQueue[bytes]()
    threading.Thread(target=_listen, args=(jobs, inbox), daemon=True).start()
    answer = b"\n" + READY + fingerprint().encode()
    while True:
        rows.write(answer + b"\n")
        rows.flush()
        answer = json.dumps(row_of(Job.decoded(inbox.get()))).encode()


def _listen(jobs: BinaryIO, inbox: "queue.SimpleQueue[bytes]") -> None:
    """The pipe closes however the parent ends, and then so does this process, even in the middle of a job."""
    try:
        for line in jobs:
            inbox.put(line)
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
