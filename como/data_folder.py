"""Where the server keeps what outlives it."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    folder = Path(
        os.environ.get("COMO_DATA_DIR") or user_data_path("como-dashboard", appauthor=False)
    )
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder
