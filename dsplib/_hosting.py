"""The one entry through which the site's worker reaches Python: a JSON request in, a JSON reply out."""

import json
from importlib import import_module

_RESPONDERS = {"explorer": "dsplib.explorers._serve", "exercise": "dsplib.exercises._serve"}


def handle(request_json: str) -> str:
    """Answer a request. ModuleNotFoundError escapes, so that the worker can fetch SymPy or the exercises."""
    request = json.loads(request_json)
    reply = import_module(_RESPONDERS[request["kind"]]).respond(request)
    return json.dumps(reply, allow_nan=False, separators=(",", ":"))
