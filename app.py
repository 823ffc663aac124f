"""WSGI entry: `gunicorn app:server`, or `python app.py`."""

import sys

if __name__ == "__main__":
    from como.cli import main

    sys.exit(main(["serve", *sys.argv[1:]]))

from como.problems import InputError
from como.serving.server import check_storage
from como.serving.warming import warm_up
from como.serving.web import create_app

try:
    check_storage()
except InputError as refusal:
    print(refusal, file=sys.stderr)
    sys.exit(4)  # On this status gunicorn stops. On another it starts the worker again.
warm_up()
app = create_app()
server = app.server
