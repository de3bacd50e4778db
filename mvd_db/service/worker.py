"""A worker process: it reads pickled jobs from standard input and writes replies to standard output."""

import os
import pickle
import sys
from contextlib import suppress
from functools import cache, partial

from mvd_db.maintenance.opening import open_catalog
from mvd_db.processes.lifeline import end_with
from mvd_db.service.answers import Job
from mvd_db.service.pool import framed
from mvd_db.service.replies import Answer, reply_from
from mvd_db.service.settings import Settings

_archive = cache(open_catalog)


def _run(job: Job, body: bytes, settings: Settings) -> Answer:
    return job(body, _archive(settings.db), settings)


def main() -> None:
    end_with(int(sys.argv[1]))
    os.nice(5)  # Small lookups, which the server answers itself, come first.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with suppress(EOFError, BrokenPipeError):
        while True:
            replies.write(framed(reply_from(partial(_run, *pickle.load(sys.stdin.buffer)))))
            replies.flush()


if __name__ == "__main__":
    main()
