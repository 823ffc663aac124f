"""Serve the dashboard or run the tests, in a virtual environment that is made on first use.

    python3 scripts/run.py serve [--host HOST] [--port PORT]
    python3 scripts/run.py test [pytest's options]

Any other `como` command works too. This file needs nothing but Python.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def call(*command: object, failure: str) -> None:
    if subprocess.run([str(part) for part in command], cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit(failure)


def install(requirements: str) -> None:
    """Only when a pin has changed, so that every later start works without the internet."""
    pins = [ROOT / name for name in (requirements, "requirements.txt", "pyproject.toml")]
    digest = hashlib.sha256(bytes(ROOT) + b"".join(path.read_bytes() for path in pins)).hexdigest()
    stamp = ENVIRONMENT / f"{requirements}.installed"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing into {ENVIRONMENT}. This needs the internet once.", file=sys.stderr)
    call(
        *(sys.executable, "-m", "venv", ENVIRONMENT),
        failure="No virtual environment could be made. On Debian or Ubuntu, install python3-venv.",
    )
    call(
        *(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"),
        *("--requirement", requirements, "--editable", "."),
        failure="The packages could not be installed. Check the connection and try again.",
    )
    stamp.write_text(digest)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("CoMo Dashboard needs Python 3.11 or later.")
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    testing = sys.argv[1] == "test"
    install("requirements-dev.txt" if testing else "requirements.txt")
    module = ["pytest", *sys.argv[2:]] if testing else ["como", *sys.argv[1:]]
    command = [str(PYTHON), "-m", *module]
    if testing:
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, command)
    try:
        return subprocess.run(command).returncode
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
