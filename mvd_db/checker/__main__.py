"""`python checker PROOF.json`. The exit status is 0 if proven, 1 if a step fails, and 2 if unreadable."""

import sys
from pathlib import Path

if not __package__:  # The folder is run as a script.
    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    __package__ = Path(__file__).resolve().parent.name

from . import StepError, UnreadableError, check, load, report


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print("usage: python checker PROOF.json", file=sys.stderr)
        return 2
    try:
        with Path(arguments[0]).open("rb") as file:
            print(report(check(load(file))))
    except StepError as error:
        print(f"Not proven: {error}")
        return 1
    except (UnreadableError, OSError, MemoryError) as error:
        print(f"{arguments[0]}: {str(error) or 'out of memory'}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main(sys.argv[1:]))
