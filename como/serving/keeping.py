"""Answers that are the same for everyone are made and compressed once, not for each phone."""

import gzip
import threading
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any

import flask

View = Callable[..., Any]


def kept(view: View, key_of: Callable[..., Hashable | None]) -> View:
    """`key_of` takes the view's arguments. Where it gives None, the answer is not kept."""
    answers: dict[Hashable, tuple[bytes, list[tuple[str, str]]]] = {}
    making = threading.Lock()  # A whole room asks for the first answer at once.

    @wraps(view)
    def answer(**arguments: Any) -> Any:
        key = key_of(**arguments)
        if key is None or not flask.request.accept_encodings["gzip"]:
            return view(**arguments)
        if key not in answers:
            with making:
                if key not in answers:
                    made = flask.make_response(view(**arguments))
                    made.data, made.content_encoding = gzip.compress(made.data, 6), "gzip"
                    answers[key] = made.data, list(made.headers)
        content, headers = answers[key]
        return flask.Response(content, headers=headers)

    return answer
