"""The HTTP API and its web page. docs/http.md describes the routes and the limits."""
