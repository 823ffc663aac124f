"""What jobs have found. The server keeps each finding; the browser holds only its key.

A finding is shown only while the inputs that it came from are unchanged.
"""

import hashlib
import pickle
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from como.project import Project
from como.project.fields import WITHOUT_EFFECT
from como.project.parameters import PARAMETERS
from como.storage.file_cache import FileCache
from como.version import VERSION

_FINDINGS = FileCache("findings", kept_seconds=180 * 24 * 3600, most_bytes=2_000_000_000)
COST_GROUPS = ("Income", "Costs", "DailyCosts")
_FOR_THE_NEXT_CALIBRATION = ("assumed_death_reporting", "excess_deaths", "excess_deaths_until")


class Scope(NamedTuple):
    """The inputs that a finding depends on."""

    scenarios: tuple[str, ...] | None = None  # By name; None for all. The baseline always counts.
    ignored_groups: tuple[str, ...] = ("Uncertainty",)
    observed: bool = False

    def digest(self, project: Project) -> str:
        ignored: dict[str, Any] = dict.fromkeys(
            (*WITHOUT_EFFECT, *_FOR_THE_NEXT_CALIBRATION, "in_force")
            + (() if self.observed else ("observed", "reports_since", "left_out")),
            True,
        )
        ignored["parameters"] = {
            name
            for name, each in PARAMETERS.items()
            if each.group in (*self.ignored_groups, "Thresholds")
        } | {"runs"}
        if self.scenarios is not None:
            ignored["scenarios"] = {
                at: True
                for at, each in enumerate(project.scenarios)
                if at and each.name not in self.scenarios
            }
            if not self.scenarios:  # The baseline's name changes with the reader's language.
                ignored["scenarios"][0] = {"name"}
        return hashlib.sha256(project.model_dump_json(exclude=ignored).encode()).hexdigest()


class _Kept(NamedTuple):
    finding: Any
    scope: Scope
    digests: frozenset[str]


def keep(finding: object, scope: Scope, projects: Sequence[Project]) -> str:
    kept = _Kept(finding, scope, frozenset(map(scope.digest, projects)))
    return f"{VERSION}/{_FINDINGS.add(pickle.dumps(kept))}"


@lru_cache(maxsize=8)
def _load(key: str) -> _Kept:
    """Another version's finding counts as out of date, since its classes may have changed."""
    version, _slash, stored_under = key.partition("/")
    content = _FINDINGS.get(stored_under) if version == VERSION else None
    if content is None:
        raise KeyError(key)
    try:
        kept: _Kept = pickle.loads(content)
    except (ImportError, AttributeError, TypeError):
        raise KeyError(key) from None
    return kept


class Findings(Mapping[str, Any]):
    """By the analysis's name, loaded only when asked for."""

    def __init__(self, project: Project, keys: object) -> None:
        self._project = project
        self._keys = (
            {name: key for name, key in keys.items() if isinstance(key, str)}
            if isinstance(keys, dict)
            else {}
        )
        self._valid: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._valid:
            kept = _load(self._keys[name])
            if kept.scope.digest(self._project) not in kept.digests:
                raise KeyError(name)
            self._valid[name] = kept.finding
        return self._valid[name]

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._keys if name in self)

    def __len__(self) -> int:
        return sum(1 for _name in self)

    def latest(self, name: str) -> Any:
        """Even if the project has changed since. None if there is none."""
        try:
            return _load(self._keys[name]).finding
        except KeyError:
            return None

    def outdated(self) -> frozenset[str]:
        return frozenset(name for name in self._keys if name not in self)
