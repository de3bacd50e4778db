"""GraphML, on Expat's events: errors have lines, no tree is built, and entities can be refused."""

from collections.abc import Iterator
from xml.parsers import expat

from mvd_db.errors import InputError
from mvd_db.formats.assembly import Assembly
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import quoted
from mvd_db.graph import Graph

__all__ = ["read"]


class _Document:
    """Graphs nested in a node, as yEd's groups are, belong to the graph around them."""

    def __init__(self, source: str, options: ReadOptions) -> None:
        self.source, self.options = source, options
        self.graphs: list[Graph] = []
        self.assembly = Assembly(source, options)
        self.roles: dict[str, str] = {}  # from the id of a key to "name" or "label"
        self.open_tags: list[str] = []
        self.open_nodes: list[int] = []
        self.label: tuple[str, int] | None = None  # the role and the depth of the label being read
        self.characters: list[str] = []
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.collect
        self.parser.EntityDeclHandler = self.refuse_entity

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.source}:{self.parser.CurrentLineNumber}: {cause}")

    def refuse_entity(self, *_: object) -> None:
        raise self.error("XML entities are not expanded; remove the DOCTYPE")

    def required(self, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            raise self.error(f"<{self.open_tags[-1]}> has no {name}")
        return attributes[name]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, parent = tag.rpartition(":")[2], self.open_tags[-1] if self.open_tags else None
        if parent in ("data", "content"):
            if tag == "NodeLabel" and self.open_nodes:
                self.label, self.characters = ("label", len(self.open_tags)), []
            self.open_tags.append("content")
            return
        self.open_tags.append(tag)
        line = self.parser.CurrentLineNumber
        if parent is None and tag != "graphml":
            raise self.error(f"this XML is not GraphML: its root is {quoted(tag)}")
        if tag == "node":
            self.open_nodes.append(self.assembly.declare(self.required(attributes, "id"), line))
        elif tag == "edge":
            self.assembly.join(self.required(attributes, "source"), self.required(attributes, "target"), line)
            self.assembly.directed |= attributes.get("directed") == "true"
        elif tag == "data" and parent == "node" and attributes.get("key") in self.roles:
            self.label, self.characters = (self.roles[attributes["key"]], len(self.open_tags) - 1), []
        elif tag == "key" and (role := attributes.get("attr.name", "").lower()) in self.assembly.labels:
            self.roles[self.required(attributes, "id")] = role
        elif tag == "graph":
            self.assembly.directed |= attributes.get("edgedefault") == "directed"
        elif tag == "hyperedge":
            raise self.error("a hyperedge is not an edge of a graph")

    def collect(self, characters: str) -> None:
        if self.label:
            self.characters.append(characters)

    def end(self, _: str) -> None:
        tag = self.open_tags.pop()
        if self.label and self.label[1] == len(self.open_tags):
            self.assembly.labels[self.label[0]].setdefault(self.open_nodes[-1], "".join(self.characters))
            self.label = None
        if tag == "node":
            self.open_nodes.pop()
        elif tag == "graph" and len(self.open_tags) == 1:
            labeled = self.assembly.has_serial_identifiers()
            self.graphs.append(self.assembly.graph(self.parser.CurrentLineNumber, labeled=labeled))
            self.assembly = Assembly(self.source, self.options)


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    document = _Document(source, options)
    content = text.lstrip()
    try:
        document.parser.Parse(content, True)
    except expat.ExpatError as error:
        line = error.lineno + text.count("\n", 0, len(text) - len(content))
        raise InputError(f"{source}:{line}: not valid XML: {expat.ErrorString(error.code)}") from None
    yield from document.graphs
