"""numba's cache is a convenience: when it is damaged or cannot be written, the model still runs."""

import os
from pathlib import Path

import numba
import pytest

from como.model.compiling import cached_jit


def doubled(value):
    return 2 * value


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def is_loaded_from_the_cache():
    compiled = cached_jit(doubled)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_hits)


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("kept", [0, 40])
def test_a_damaged_file_is_built_again(cache, kind, kept):
    assert not is_loaded_from_the_cache()
    (file,) = cache.rglob(f"*.{kind}")
    file.write_bytes(file.read_bytes()[:kept])
    assert [is_loaded_from_the_cache(), is_loaded_from_the_cache()] == [False, True]


@pytest.mark.parametrize("refused", ["makedirs", "replace"])
def test_it_runs_where_nothing_can_be_written(cache, monkeypatch, refused):
    def refuse(*_arguments, **_options):
        raise PermissionError

    monkeypatch.setattr(os, refused, refuse)
    assert [is_loaded_from_the_cache(), is_loaded_from_the_cache()] == [False, False]
    assert not any(map(Path.is_file, cache.rglob("*")))
