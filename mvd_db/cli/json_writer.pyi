from mvd_db.operations.blockwise import Outcome

class JsonWriter:
    def line(self, outcome: Outcome) -> list[str]:
        """`json.dumps(outcome.result().to_dict())` and a line feed, in pieces of a modest length."""
