"""The routes, and the OpenAPI document that describes them."""

from http import HTTPStatus
from importlib.metadata import version
from typing import Annotated, Any

from fastapi import FastAPI, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from mvd_db.service import answers, models
from mvd_db.service.dispatch import Dispatcher, response
from mvd_db.service.page import add_page
from mvd_db.service.replies import first_problem, refusal

__all__ = ["create_app"]

_SCHEMAS = "#/components/schemas/"
_REFUSALS: dict[int | str, dict[str, Any]] = {
    413: {"model": models.Problem, "description": "The body is too large"},
    422: {"model": models.Problem, "description": "The request is malformed, or beyond a limit"},
    429: {"model": models.Problem, "description": "All workers are busy"},
    503: {"model": models.Problem, "description": "The worker died or overran, or the catalog is unreadable"},
}
_PICTURE, _TABLE = (
    {"content": {kind: {"schema": {"type": "string"}} for kind in types.values()}}
    for types in (answers.PICTURE_TYPES, answers.TABLE_TYPES)
)

_POSTS: list[tuple[answers.Job, type[BaseModel], dict[str, Any], str]] = [
    (answers.lookup, models.GraphRequest, {"model": models.Result}, "Answer from the catalog alone"),
    (answers.solve, models.SolveRequest, {"model": models.Result}, "Ask the catalog, then the solver"),
    (answers.table, models.TableRequest, _TABLE, "Solve many graphs, and tabulate the values"),
    (answers.colorings, models.ColoringsRequest, {"model": models.Colorings}, "List all mvd-colorings"),
    (answers.prove, models.ProveRequest, {"model": models.Proof}, "Write a proof of the value"),
    (answers.explain, models.ProveRequest, {"model": models.Explanation}, "Give the argument in words"),
    (answers.check_proof, models.Proof, {"model": models.ProofCheck}, "Check a proof"),
    (answers.verify, models.VerifyRequest, {"model": models.Verdict}, "Tell whether a coloring is valid"),
    (answers.cut, models.CutRequest, {"model": models.Cut}, "Find a minimal monochromatic cut"),
    (answers.layout, models.GraphRequest, {"model": models.Layout}, "Read a graph and place its vertices"),
    (answers.draw, models.DrawRequest, _PICTURE, "Draw a colored graph"),
]


def create_app(dispatcher: Dispatcher) -> FastAPI:
    # FastAPI's own documentation pages load their scripts from the internet.
    app = FastAPI(title="mvd-catalog", version=version("mvd-catalog"), docs_url=None, redoc_url=None)
    limits = models.Limits.model_validate(dispatcher.settings, from_attributes=True)
    for route in _POSTS:
        _add_post(app, dispatcher, *route)

    @app.get("/api/v1/blocks", operation_id="blocks", response_model=models.Blocks, responses=_REFUSALS)
    async def list_catalog_entries(
        request: Request, query: Annotated[models.BlocksQuery, Query()]
    ) -> Response:
        return await dispatcher.answer(answers.blocks, request, query.model_dump_json().encode())

    @app.get("/health", operation_id="health")
    async def health() -> models.Health:
        return models.Health(status="ok", version=app.version, limits=limits)

    @app.exception_handler(RequestValidationError)
    async def refuse_query(request: Request, error: RequestValidationError) -> Response:
        return response(refusal(HTTPStatus.UNPROCESSABLE_ENTITY, first_problem(error.errors())))

    add_page(app, dispatcher.settings)
    _describe_requests(app)
    return app


def _add_post(
    app: FastAPI,
    dispatcher: Dispatcher,
    job: answers.Job,
    model: type[BaseModel],
    success: dict[str, Any],
    summary: str,
) -> None:
    """The job parses the body, since FastAPI would do that on the event loop, however large it is."""

    async def endpoint(request: Request) -> Response:
        return await dispatcher.answer(job, request)

    body = {
        "required": True,
        "content": {"application/json": {"schema": {"$ref": _SCHEMAS + model.__name__}}},
    }
    app.post(
        "/api/v1/" + job.__name__.replace("_", "-"),
        operation_id=job.__name__,
        summary=summary,
        response_class=Response,
        responses={200: success, **_REFUSALS},
        openapi_extra={"requestBody": body},
    )(endpoint)


def _describe_requests(app: FastAPI) -> None:
    requests = [model for _, model, _, _ in _POSTS]
    _, schemas = models_json_schema(
        [(model, "validation") for model in requests], ref_template=_SCHEMAS + "{model}"
    )
    document = app.openapi()
    document["components"]["schemas"].update(schemas["$defs"])
    app.openapi_schema = document
