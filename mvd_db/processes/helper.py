"""The helper process of `stoppable.py`: it runs one generator at a time, a step for each message."""

import resource
import sys
from contextlib import suppress
from multiprocessing.connection import Connection

from mvd_db.processes.lifeline import end_with


def main() -> None:
    parent, descriptor = map(int, sys.argv[1:])
    end_with(parent)
    # Running out of memory aborts a SAT solver, and the core would be as large as the memory.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    channel = Connection(descriptor)
    with suppress(EOFError):
        while True:
            start, value = channel.recv()
            try:
                if start:
                    work = start()
                channel.send((work.send(value), None))
            except Exception as error:
                channel.send((None, error))


if __name__ == "__main__":
    main()
