"""Serving the dashboard: gunicorn, or waitress on Windows, where gunicorn does not run."""

import os
import socket
import sys
from typing import Any

from como.analysis.batches import cores
from como.i18n import _
from como.problems import InputError, error

_THREADS = 4
_MOST_WORKERS = 4


def serve(host: str, port: int) -> None:
    listener = _listen(host, port)
    print(_("Preparing the model. The first start takes up to a minute."), file=sys.stderr)
    from como.web import create_app, warm_up

    warm_up()
    application = create_app().server
    for address in _addresses(host, listener.getsockname()[1]):
        print(address, file=sys.stderr, flush=True)
    if sys.platform == "win32":
        import waitress

        waitress.serve(application, sockets=[listener], threads=2 * _THREADS)
    else:
        _gunicorn(application, listener)


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, so that a port in use is refused at once and in plain words."""
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as failure:
        cause = _("The dashboard cannot listen there ({reason}).").format(
            reason=getattr(failure, "strerror", None) or failure
        )
        raise InputError(
            error(f"{host}:{port}", cause, _("Choose another with --port or --host."))
        ) from None


def _addresses(host: str, port: int) -> list[str]:
    local = "127.0.0.1" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return [
        _("CoMo Dashboard is at {address} (stop it with Ctrl+C).").format(
            address=f"http://{local}:{port}/"
        )
    ]


def _gunicorn(application: Any, listener: socket.socket) -> None:
    from gunicorn.app.base import BaseApplication

    settings = {
        "bind": f"fd://{listener.detach()}",
        "workers": int(os.environ.get("WEB_CONCURRENCY", min(cores(), _MOST_WORKERS))),
        "threads": _THREADS,
        "timeout": 120,
        "graceful_timeout": 3,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in settings.keys() & self.cfg.settings.keys():
                self.cfg.set(name, settings[name])

        def load(self) -> Any:
            return application

    Server().run()
