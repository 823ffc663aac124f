"""Where the server keeps what outlives it."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

from como.i18n import _
from como.problems import InputError, bad_input


def _location() -> Path:
    return Path(
        os.environ.get("COMO_DATA_DIR") or user_data_path("como-dashboard", appauthor=False)
    )


def cannot_write(failure: OSError) -> InputError:
    cause = _("Nothing can be stored in this folder ({reason}).")
    remedy = _("Free some space or allow writing there, or name another folder in COMO_DATA_DIR.")
    return bad_input(str(_location()), cause.format(reason=failure.strerror or failure), remedy)


def data_folder() -> Path:
    try:
        _location().mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as failure:
        raise cannot_write(failure) from None
    return _location()


def check_writable() -> None:
    try:
        tempfile.TemporaryFile(dir=data_folder()).close()
    except OSError as failure:
        raise cannot_write(failure) from None


def cache_folder(name: str) -> Path:
    """For what can be made again. Whatever else stands in its place is removed."""
    if (folder := _location() / name).is_dir():
        return folder
    data_folder()
    try:
        if folder.is_file():
            folder.unlink()
        folder.mkdir(exist_ok=True)
    except OSError as failure:
        raise cannot_write(failure) from None
    return folder


def write_whole(path: Path, content: bytes) -> None:
    """No other process ever sees a part of it."""
    unfinished = path.with_name(f".{secrets.token_hex(8)}")
    try:
        unfinished.write_bytes(content)
        unfinished.replace(path)
    except OSError as failure:
        unfinished.unlink(missing_ok=True)
        raise cannot_write(failure) from None
