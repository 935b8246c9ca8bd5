"""One answer to an explorer, the same from a Jupyter kernel and from the reader's browser."""

import inspect
import json
from collections.abc import Callable
from typing import Any

from codlib._errors import InputError
from codlib._json import to_json


def answer(compute: Callable[..., Any], request: str) -> str:
    """The JSON of what `compute` returns for the request's settings, or of its error."""
    asked = json.loads(request)
    settings = asked["settings"]
    if asked.get("download") and "download" in inspect.signature(compute).parameters:
        settings["download"] = True
    try:
        return to_json(compute(**settings))
    except InputError as error:
        return to_json({"error": str(error)})
    except Exception as error:  # or the page would wait for ever
        return to_json({"error": f"The model failed: {error!r}"})
