"""What the user is told when work elsewhere ends in an error that is not one of ours."""

from mvd_db.errors import IncompleteError

__all__ = ["failure"]


def failure(what: str, error: BaseException) -> IncompleteError:
    cause = ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])
    return IncompleteError(f"{what} ({cause}); the same command resumes the work")
