"""Finished ranges, by their inputs. Every worker of the server reads the same ones."""

import hashlib
import pickle
from functools import lru_cache

from como.analysis.outcome import Spread
from como.analysis.ranges import range_inputs
from como.project import Project, Scenario
from como.project.frozen import unchecked
from como.storage.file_cache import FileCache
from como.version import VERSION

_RANGES = FileCache("ranges", kept_seconds=7 * 24 * 3600, most_bytes=500_000_000)


@lru_cache(maxsize=128)
def _digest(part: Project | Scenario) -> str:
    return hashlib.sha256(part.model_dump_json().encode()).hexdigest()[:32]


def key_of(project: Project, index: int, runs: int) -> str:
    """The reports take long to write out, so the scenarios share one digest of them."""
    inputs = range_inputs(project, index)
    shared = unchecked(inputs, scenarios=inputs.scenarios[:1])
    return f"{VERSION}/{_digest(shared)}{_digest(inputs.scenarios[-1])}/{runs}"


def keep(key: str, spread: Spread | None) -> None:
    """None says that they cannot be worked out, so that nobody waits for them."""
    _RANGES.add(pickle.dumps(spread), key)


def is_kept(key: str) -> bool:
    return _RANGES.has(key)


@lru_cache(maxsize=24)
def load(key: str) -> Spread | None:
    """It raises KeyError while they are missing, which is not remembered."""
    if (content := _RANGES.get(key)) is None:
        _RANGES.delete(key)  # It may be damaged.
        raise KeyError(key)
    spread: Spread | None = pickle.loads(content)
    return spread
