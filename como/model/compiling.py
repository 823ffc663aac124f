"""Keeping numba's disk cache honest, and doing without it where it fails."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # A damaged pickle can raise anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # A full disk, or a damaged index that could not be replaced.
            super().save_overload(sig, data)


def cached_jit(function: Callable[..., Any], /, **options: Any) -> Any:
    """As `numba.njit(cache=True)`. A cache that cannot be used costs only the time to compile."""
    dispatcher = numba.njit(function, **options)
    with suppress(RuntimeError, OSError):  # No folder can be written.
        dispatcher._cache = _ForgivingCache(function)
    return dispatcher


def source_digest(beside: str, *modules: str) -> str:
    """For an entry point to close over.

    numba notices edits only to the entry point's own file, but its cache key includes what the
    function closes over. With this digest there, an upgrade never runs the old equations.
    """
    sources = b"".join((Path(beside).parent / f"{name}.py").read_bytes() for name in modules)
    return hashlib.sha256(sources).hexdigest()
