def end_with(parent: int) -> None:
    """End this process as soon as its parent is not the process with this number any more."""
