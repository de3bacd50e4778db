"""A worker process: it reads pickled jobs from standard input and writes replies to standard output."""

import fcntl
import os
import pickle
import signal
import sys
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from mvd_db.catalog import Catalog
from mvd_db.service.answers import Job
from mvd_db.service.pool import framed
from mvd_db.service.replies import Answer, reply_from
from mvd_db.service.settings import Settings


def _end_with_server(lifeline: int) -> None:
    """Nothing is written to this pipe. When the server's end closes, SIGIO ends us, even inside C code."""
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


@cache
def _catalog(db: Path | None) -> Catalog:
    return Catalog(db)


def _run(job: Job, body: bytes, settings: Settings) -> Answer:
    return job(body, _catalog(settings.db), settings)


def main() -> None:
    _end_with_server(int(sys.argv[1]))
    os.nice(5)  # Small lookups, which the server answers itself, come first.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(EOFError, BrokenPipeError):
        while True:
            replies.write(framed(reply_from(partial(_run, *pickle.load(sys.stdin.buffer)))))
            replies.flush()


if __name__ == "__main__":
    main()
