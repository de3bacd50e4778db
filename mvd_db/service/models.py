"""The bodies of requests and responses, as the OpenAPI document shows them."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    Base64Bytes,
    BaseModel,
    ConfigDict,
    Field,
    StrictBool,
    StrictInt,
    StrictStr,
    model_validator,
)

from mvd_db.operations.values import DEFAULT_FIELDS

Name = StrictStr | StrictInt
Coordinate = Annotated[float, Field(ge=-1e9, le=1e9)]
Family = Literal["minimal", "biconnected"]
Filter = Annotated[str | None, Field(description="A number, or LOW:HIGH with either end optional")]
Coloring = Annotated[
    dict[str, Annotated[StrictInt, Field(ge=1, le=1_000_000)]],
    Field(description="A color, numbered from 1, for each vertex", fail_fast=True),
]
Warnings = Annotated[
    list[str], Field(default=[], description="What was dropped or assumed; absent if nothing")
]
TimeLimit = Annotated[
    float | None,
    Field(
        default=None,
        ge=0,
        allow_inf_nan=False,
        description="Seconds for a graph; at most, and by default, the service's limit",
    ),
]
Trusted = Annotated[
    bool,
    Field(default=False, description="The upper bound is a trusted entry's, not proven; absent if false"),
]

_PAIR = Field(min_length=2, max_length=2)
_SQUARE = {"edges": [["a", "b"], ["b", "c"], ["c", "d"], ["d", "a"]]}
_COLORED_SQUARE = {**_SQUARE, "coloring": {"a": 1, "b": 2, "c": 1, "d": 2}}
_PROOF_FOR_AN_EDGE = {
    "format": 1,
    "invariant": "mvd",
    "mvd": 2,
    "graph": {"vertices": ["a", "b"], "edges": [[0, 1]]},
    "coloring": [1, 2],
    "blocks": [{"vertices": [0, 1], "argument": 0}],
    "arguments": [{"rule": "cases", "growths": [], "case": {"merges": [], "then": {"rule": "classes"}}}],
}


def _examples(*examples: object) -> ConfigDict:
    return ConfigDict(extra="forbid", json_schema_extra=lambda schema: schema.update(examples=list(examples)))


class File(BaseModel):
    """The content of a file, which may be compressed, a spreadsheet, or in any encoding."""

    model_config = ConfigDict(extra="forbid")
    name: str = Field("<file>", max_length=255, description="A hint at the format; it is never opened")
    base64: Base64Bytes


class GraphRequest(BaseModel):
    """A graph, given as `graph`, as `edges` or as `file`."""

    model_config = _examples({"graph": "P(3,2,1)"}, _SQUARE)
    graph: str | None = Field(None, description="Text in any input format, or a name such as C8")
    edges: Annotated[list[tuple[Name, Name]], Field(fail_fast=True)] | None = None
    vertices: Annotated[list[Name], Field(fail_fast=True)] | None = Field(
        None, description="With `edges`: the vertices that come first, isolated ones among them"
    )
    file: File | None = None
    format: str | None = Field(None, description="With `graph` or `file`: the format, as in `--from`")
    header: StrictBool | None = Field(
        None, description="Whether a table begins with a title, names or counts"
    )
    columns: tuple[Name, Name] | None = Field(None, description="The ends of the edges, by name or from 1")
    delimiter: str | None = Field(None, max_length=20, description="One character, `tab` or `space`")
    encoding: str | None = Field(None, max_length=40, description="With `file`: such as cp1251 or gbk")
    directed: StrictBool | None = Field(None, description="Accept a matrix that is not symmetric")

    def reading_options(self) -> dict[str, Any]:
        names = ("format", "header", "columns", "delimiter", "encoding", "directed")
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    @model_validator(mode="after")
    def _has_one_graph(self) -> Self:
        if [self.graph, self.edges, self.file].count(None) != 2:
            raise ValueError("give exactly one of `graph`, `edges` and `file`")
        if self.vertices is not None if self.edges is None else self.reading_options():
            raise ValueError("`vertices` goes with `edges`, and `format` and the like with `graph` or `file`")
        return self


class SolveRequest(GraphRequest):
    model_config = _examples({"graph": "petersen", "time_limit": 1})
    time_limit: TimeLimit
    start_from: Coloring | None = Field(None, description="An MVD-coloring to improve on")


class ProveRequest(GraphRequest):
    model_config = _examples({"graph": "P(3,2,1)"})
    time_limit: TimeLimit


class ColoringsRequest(GraphRequest):
    model_config = _examples({"graph": "C6", "up_to_symmetry": True})
    time_limit: TimeLimit
    up_to_symmetry: StrictBool = False
    limit: int = Field(100, ge=0, le=1000, description="How many to list; 0 only counts them")


class TableRequest(GraphRequest):
    """Here the text or the file may hold several graphs, and a name may be that of a family."""

    model_config = _examples({"graph": "GP({5..8},2)", "fields": ["name", "mvd"], "to": "latex"})
    time_limit: TimeLimit
    fields: list[str] = Field(list(DEFAULT_FIELDS), max_length=50)
    count: StrictBool = Field(False, description="Count the equal rows")
    to: Literal["json", "text", "tsv", "csv", "latex", "markdown"] = "json"


class VerifyRequest(GraphRequest):
    model_config = _examples(_COLORED_SQUARE)
    coloring: Coloring


class CutRequest(GraphRequest):
    model_config = _examples({**_COLORED_SQUARE, "x": "a", "y": "c"})
    coloring: Coloring
    x: Name
    y: Name


class DrawRequest(GraphRequest):
    model_config = _examples({**_COLORED_SQUARE, "to": "tikz"})
    coloring: Coloring
    more_colorings: list[Coloring] = Field([], max_length=99, description="With these it is a sheet")
    marked: list[Name] = Field([], max_length=500, description="Vertices to put a square around")
    to: Literal["svg", "tikz", "dot", "pdf", "png"] = "svg"
    width: float | str | None = Field(None, description="Such as `8cm`; a number is in points")
    caption: str = Field("", max_length=200)
    positions: Annotated[dict[str, tuple[Coordinate, Coordinate]], Field(fail_fast=True)] | None = Field(
        None, description="For each vertex x and y in pixels, y downward; laid out if absent"
    )


class BlocksQuery(BaseModel):
    model_config = ConfigDict(extra="forbid")
    order: Filter = None
    size: Filter = None
    mvd: Filter = None
    family: Family | None = None
    limit: int = Field(100, ge=0, le=1000)
    offset: int = Field(0, ge=0, le=10**15)
    pictures: bool = Field(False, description="Add `svg` to each entry; `limit` is then at most 100")


class Reading(BaseModel):
    """How the graph was read. Absent if it was given as `edges`, as a name or as a bare graph6 string."""

    format: str
    left_out: list[str] = Field(description="The rows and columns that are no part of the graph")
    description: str


class Block(BaseModel):
    vertices: list[str]
    size: int
    mvd: int | None
    lower: int
    upper: int
    source: str
    name: str | None
    graph6: str | None
    trusted: Trusted


class Result(BaseModel):
    """`mvd` is null unless it is proven or `trusted`. `coloring` is an MVD-coloring with `lower` colors."""

    order: int
    size: int
    mvd: int | None
    lower: int
    upper: int
    coloring: dict[str, int]
    cut_vertices: list[str]
    type_counts: dict[str, int]
    blocks: list[Block]
    name: str | None = None
    input: Reading | None = None
    trusted: Trusted
    warnings: Warnings


class Proof(BaseModel):
    """The manual's page on proofs has the format. Only the checker reads it."""

    model_config = _examples(_PROOF_FOR_AN_EDGE)
    format: int
    invariant: Literal["mvd"]
    mvd: int
    graph: dict[str, Any]
    coloring: list[int]
    blocks: list[dict[str, Any]]
    arguments: list[dict[str, Any]]


class ProofCheck(BaseModel):
    valid: bool
    mvd: int | None
    lemmas: list[str]
    text: str = Field(description="The graph and its value, or the first step that fails")


class Explanation(BaseModel):
    mvd: int
    text: str = Field(description="One paragraph a line")
    name: str | None = None
    input: Reading | None = None
    warnings: Warnings


class Cut(BaseModel):
    """`cut` is null if no color separates x from y, and empty if they lie in different components."""

    x: str
    y: str
    cut: list[str] | None
    color: int | None
    name: str | None = None
    input: Reading | None = None
    warnings: Warnings


class Verdict(BaseModel):
    """`pair` has no monochromatic cut: no color is inside all of `paths`, unless there are `more_paths`."""

    valid: bool
    colors: int
    pair: Annotated[list[str], _PAIR] | None
    paths: list[list[str]] = []
    more_paths: bool = False
    name: str | None = None
    input: Reading | None = None
    warnings: Warnings


class Colorings(BaseModel):
    mvd: int | None
    colorings: list[dict[str, int]]
    count: int | None = Field(description="How many there are; null if not all were found")
    complete: bool = Field(description="Whether all of them are listed")
    name: str | None = None
    input: Reading | None = None
    warnings: Warnings


class Layout(BaseModel):
    vertices: list[str]
    edges: list[Annotated[list[str], _PAIR]]
    positions: dict[str, Annotated[list[float], _PAIR]]
    name: str | None = None
    input: Reading | None = None
    warnings: Warnings


class Entry(BaseModel):
    """`coloring` is in the vertex order of `graph6`."""

    graph6: str
    order: int
    size: int
    mvd: int
    coloring: list[int]
    name: str | None
    minimal: bool
    proof: str
    svg: str | None = None


class Blocks(BaseModel):
    total: int = Field(description="How many entries pass the filters, on all pages")
    entries: list[Entry]
    complete_orders: dict[Family, list[int]] = Field(description="At other orders entries may be missing")
    trusted: int = Field(description="How many of `total` have a value that is trusted, not proven")
    note: str | None = Field(description="What was searched, if nothing is found or a level is incomplete")
    warnings: Warnings


class Limits(BaseModel):
    body_bytes: int
    max_order: int
    max_size: int
    time_limit: float
    jobs: int


class Health(BaseModel):
    status: Literal["ok"]
    version: str
    limits: Limits


class Choice(BaseModel):
    meaning: str = Field(description="When this is the right reading")
    options: dict[str, Any] = Field(description="The fields to add to the request")


class Problem(BaseModel):
    detail: str = Field(description="The reason, in one line")
    doubt: str | None = Field(None, description="Of an ambiguous input: `detail` without its advice")
    choices: list[Choice] | None = Field(None, description="Of an ambiguous input: the ways to read it")
