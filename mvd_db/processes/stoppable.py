"""Work that no deadline can stop from within, such as a call of nauty or CaDiCaL, runs in a helper process.

We wait for a helper only until the deadline, Ctrl-C ends the wait, and a helper that is left at work is
killed. If it dies, as a SAT solver does when memory runs out, all that it reported before is still ours.
Deadlines are readings of `time.monotonic`, which all processes of a machine share.
"""

import atexit
import os
import subprocess
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from functools import partial
from multiprocessing.connection import Pipe, wait
from time import monotonic
from typing import Any, Generic, TypeVar

from mvd_db.errors import GivenUpError
from mvd_db.processes.launch import child_command, child_options

__all__ = ["Remote", "call", "ready"]

_Got = TypeVar("_Got")
_Sent = TypeVar("_Sent")

_LONGEST_WAIT = 3600.0


class _Helper:
    def __init__(self) -> None:
        self.channel, far_end = Pipe()
        with far_end:
            self.process = subprocess.Popen(
                child_command("mvd_db.processes.helper", far_end.fileno()),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=[far_end.fileno()],
                **child_options(),
            )

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.channel.close()


class _Spares:
    """Helpers at rest. They hold no results; keeping them saves a tenth of a second for each use."""

    def __init__(self) -> None:
        self._resting: list[_Helper] = []
        os.register_at_fork(after_in_child=self._resting.clear)
        atexit.register(self._stop_all)

    def take(self) -> _Helper:
        with suppress(IndexError):
            while (helper := self._resting.pop()).process.poll() is not None:
                helper.stop()
            return helper
        return _Helper()

    def give_back(self, helper: _Helper) -> None:
        self._resting.append(helper)

    def _stop_all(self) -> None:
        while self._resting:
            self._resting.pop().stop()


_SPARES = _Spares()


class Remote(Generic[_Got, _Sent]):
    """A generator in a helper, at work on its first value. `start` makes it there, and so is pickled."""

    def __init__(self, start: Callable[[], Generator[_Got, _Sent, Any]]) -> None:
        try:
            self._helper = _SPARES.take()
        except OSError as error:
            raise GivenUpError(f"no process could be started: {error.strerror}") from None
        try:
            self._post(start, None)
        except BaseException:
            self.close()
            raise

    def fileno(self) -> int:
        return self._helper.channel.fileno()

    def receive(self) -> _Got:
        """The value that it yielded, once it is `ready`."""
        try:
            value: _Got
            value, error = self._helper.channel.recv()
        except (EOFError, OSError):
            raise GivenUpError("its process died, perhaps for lack of memory") from None
        if isinstance(error, AssertionError):
            raise error  # A contradiction casts doubt on what came before, so it is never passed over.
        if error is not None:
            raise GivenUpError("memory ran out" if isinstance(error, MemoryError) else repr(error))
        self._at_work = False
        return value

    def resume(self, value: _Sent) -> None:
        self._post(None, value)

    def close(self) -> None:
        if self._at_work:
            self._helper.stop()
        else:
            _SPARES.give_back(self._helper)

    def _post(self, start: object, value: object) -> None:
        self._at_work = True
        with suppress(OSError):  # If it has died, `receive` says so.
            self._helper.channel.send((start, value))


def ready(remotes: Sequence[Remote[_Got, _Sent]], deadline: float) -> list[Remote[_Got, _Sent]]:
    """Wait for those that have yielded or died. None of them, if the deadline comes first."""
    while True:
        left = deadline - monotonic()
        found = wait([remote.fileno() for remote in remotes], max(0, min(left, _LONGEST_WAIT)))
        if found or left <= 0:
            return [remote for remote in remotes if remote.fileno() in found]


def call(function: Callable[[], _Got], deadline: float) -> _Got:
    """The value of a function that can be pickled, or GivenUpError at the deadline."""
    if monotonic() < deadline:
        with closing(Remote(partial(_yielding, function))) as remote:
            if ready([remote], deadline):
                return remote.receive()
    raise GivenUpError("the time ran out")


def _yielding(function: Callable[[], _Got]) -> Generator[_Got, None, None]:
    yield function()
