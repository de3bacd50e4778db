"""Worker processes behind a short queue.

An executor can't stop one running job, and loses all of them when one process dies. Here each worker has its
own pipes, so one that dies, overruns or works for a client who has left is replaced alone.
"""

import asyncio
import os
import pickle
import signal
from asyncio.subprocess import PIPE, Process
from collections.abc import Awaitable, Callable
from contextlib import suppress
from http import HTTPStatus

from mvd_db.processes.launch import child_command, child_options
from mvd_db.service.answers import Job
from mvd_db.service.replies import Reply, refusal
from mvd_db.service.settings import Settings

__all__ = ["Pool", "framed"]

Departure = Callable[[], Awaitable[object]]
"""Returns when the client has gone."""

_LENGTH_BYTES = 8
_LONGEST_QUEUE = 64
_ABANDONED_SECONDS = 1
"""An abandoned job gets this long to finish, which is about what a new worker costs."""

_BUSY = refusal(HTTPStatus.TOO_MANY_REQUESTS, "all workers are busy; try again shortly")
_DIED = refusal(HTTPStatus.SERVICE_UNAVAILABLE, "the worker stopped before it had an answer")
_OVERRAN = refusal(HTTPStatus.SERVICE_UNAVAILABLE, "the request took too long and was stopped")


def framed(reply: Reply) -> bytes:
    data = pickle.dumps(reply)
    return len(data).to_bytes(_LENGTH_BYTES) + data


class Pool:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._workers = [_Worker() for _ in range(settings.jobs)]
        self._idle = asyncio.LifoQueue[_Worker]()
        self._waiting = 0
        self._closed = False

    async def start(self) -> None:
        for worker in self._workers:
            await worker.start()
            self._idle.put_nowait(worker)

    async def close(self) -> None:
        self._closed = True
        for worker in self._workers:
            await worker.stop()

    async def run(self, job: Job, body: bytes, seconds: float, departure: Departure) -> Reply:
        """The job's reply, or a refusal if no worker is free or it takes more than `seconds`."""
        worker = await self._free_worker()
        if worker is None:
            return _BUSY
        try:
            return _DIED if self._closed else await self._supervise(worker, job, body, seconds, departure)
        finally:
            self._idle.put_nowait(worker)

    async def _free_worker(self) -> "_Worker | None":
        if self._waiting >= _LONGEST_QUEUE:
            return None
        self._waiting += 1
        try:
            async with asyncio.timeout(self._settings.wait_limit):
                return await self._idle.get()
        except TimeoutError:
            return None
        finally:
            self._waiting -= 1

    async def _supervise(
        self, worker: "_Worker", job: Job, body: bytes, seconds: float, departure: Departure
    ) -> Reply:
        async def abandonment() -> None:
            await departure()
            await asyncio.sleep(_ABANDONED_SECONDS)

        work = asyncio.create_task(worker.ask(pickle.dumps((job, body, self._settings))))
        tasks = [work, asyncio.create_task(abandonment())]
        try:
            await asyncio.wait(tasks, timeout=seconds, return_when=asyncio.FIRST_COMPLETED)
            return work.result() if work.done() else _OVERRAN
        finally:
            spoiled = not work.done() or work.result() is _DIED
            for task in tasks:
                task.cancel()
            if spoiled:
                await worker.stop()  # The next job starts a new one.


class _Worker:
    def __init__(self) -> None:
        self._process: Process | None = None

    async def start(self) -> None:
        self._process = await asyncio.create_subprocess_exec(
            *child_command(f"{__package__}.worker"), stdin=PIPE, stdout=PIPE, **child_options()
        )

    async def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            if process.returncode is None:
                with suppress(ProcessLookupError):
                    os.kill(process.pid, signal.SIGKILL)
            await process.wait()

    async def ask(self, question: bytes) -> Reply:
        try:
            if self._process is None or self._process.returncode is not None:
                await self.stop()
                await self.start()
            assert self._process and self._process.stdin and self._process.stdout
            replies = self._process.stdout
            self._process.stdin.write(question)
            length = int.from_bytes(await replies.readexactly(_LENGTH_BYTES))
            reply: Reply = pickle.loads(await replies.readexactly(length))
        except (EOFError, OSError):
            return _DIED
        return reply
