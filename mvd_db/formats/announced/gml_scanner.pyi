_Record = tuple[int, dict[str, str | None]]

class Scanner:
    def __init__(self, text: str, source: str, escapes: bool) -> None:
        """With `escapes`, a backslash keeps a quotation mark from ending a string."""
    def graphs(self) -> list[tuple[int, bool, list[_Record], list[_Record]]]:
        """For each graph its line, whether it is directed, and the line and values of its nodes and edges."""
