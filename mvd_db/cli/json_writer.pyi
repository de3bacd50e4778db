from mvd_db.operations.blockwise import Outcome

class JsonWriter:
    def write(self, outcome: Outcome) -> None:
        """Add `json.dumps(outcome.result().to_dict())` and a line feed."""
    def take(self) -> list[str]:
        """The text since the last call, in pieces of a modest length."""
