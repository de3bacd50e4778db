"""Running the command as a real process."""

import subprocess
import sys
import time
from contextlib import contextmanager

MVD = [sys.executable, "-m", "mvd_db"]


@contextmanager
def started(*command, **options):
    """A process in a group of its own, with pipes, which is killed when the block ends."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        list(map(str, command)), text=True, start_new_session=True, **pipes | options
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition, patience=120):
    give_up = time.monotonic() + patience
    while not (found := condition()):
        assert time.monotonic() < give_up, "the awaited state never came"
        time.sleep(0.02)
    return found
