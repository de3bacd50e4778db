"""How to start one of our modules as a child process."""

import os
import sys
from typing import Any

__all__ = ["child_command", "child_options"]


def child_command(module: str, *arguments: object) -> list[str]:
    """The child's first argument is our process number, for `lifeline.end_with`."""
    return [sys.executable, "-P", "-m", module, str(os.getpid()), *map(str, arguments)]


def child_options() -> dict[str, Any]:
    """The child imports what we do. Ctrl-C does not reach its process group: we stop it ourselves."""
    return {"env": {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}, "process_group": 0}
