"""Serving the dashboard: gunicorn, or waitress on Windows, where gunicorn does not run."""

import logging
import os
import socket
import sys
from typing import Any

import psutil

from como.analysis.batches import cores
from como.i18n import _
from como.problems import bad_input
from como.serving import desktop
from como.storage.data_folder import check_writable
from como.workshops.database import check_database

_THREADS = 4
_MOST_WORKERS = 4
# A phone opens up to six connections, and Windows can watch only 512 sockets.
_MOST_CONNECTIONS = 490
_IDLE_SECONDS = 8
_LARGEST_SCRIPT = 4 * 2**20
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vbox", "vmnet", "vmware", "virtual", "tun", "utun")


def serve(host: str, port: int, *, open_browser: bool = False) -> None:
    if open_browser and (running := desktop.running_at(host, port)):
        print(
            _("CoMo Dashboard is already running, at {address}").format(address=running),
            file=sys.stderr,
        )
        desktop.open_browser(running)
        return
    listener = _listen(host, port)
    check_storage()
    print(_("Preparing the model. The first start takes up to a minute."), file=sys.stderr)
    from como.serving.warming import warm_up
    from como.serving.web import create_app

    warm_up()
    application = create_app().server
    address = _announce(host, listener.getsockname()[1])
    if open_browser:
        desktop.note_running(host, port, address)
        desktop.open_browser(address)
    if sys.platform == "win32" or os.environ.get("COMO_SERVER") == "waitress":
        _waitress(application, listener)
    else:
        _gunicorn(application, listener)


def check_storage() -> None:
    check_writable()
    check_database()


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
        remedy = _("Close the program that uses it, or choose another with --port or --host.")
        raise bad_input(f"{host}:{port}", cause, remedy) from None


def _announce(host: str, port: int) -> str:
    """Returns the address for a browser on this machine."""
    from como.serving.guards import url_prefix

    def url(name: str) -> str:
        return f"http://{f'[{name}]' if ':' in name else name}:{port}{url_prefix()}"

    everywhere = host in ("0.0.0.0", "::")
    own = url({"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host))
    lines = [_("CoMo Dashboard is at {address} (stop it with Ctrl+C).").format(address=own)]
    if everywhere and (addresses := [url(each) for each in network_addresses()]):
        os.environ.setdefault("COMO_PUBLIC_URL", addresses[0])
        lines += [_("Give out this address: {address}").format(address=each) for each in addresses]
    if everywhere and not os.environ.get("COMO_PASSWORD"):
        lines.append(
            _("Anyone on this network can use it. Set COMO_PASSWORD to ask for a password.")
        )
    print("\n".join(lines), file=sys.stderr, flush=True)
    return own


def network_addresses() -> list[str]:
    """This machine's own, the likeliest to be the room's Wi-Fi first. No packet is sent."""
    running = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), not each.address.startswith("192.168."), each.address)
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in running
        and each.family == socket.AF_INET
        and not each.address.startswith(("127.", "169.254."))
    ]
    return [address for *_rank, address in sorted(found)]


def _waitress(application: Any, listener: socket.socket) -> None:
    import waitress

    from como.serving.guards import LARGEST_REQUEST

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A queue is normal in a workshop.
    # Its loop spins while a worker holds a channel's lock. With Python's usual 5 ms between turns,
    # that can starve the workers for a minute when a whole room joins.
    sys.setswitchinterval(0.0005)
    waitress.serve(
        application,
        sockets=[listener],
        threads=2 * _THREADS,
        connection_limit=_MOST_CONNECTIONS,
        channel_timeout=_IDLE_SECONDS,
        cleanup_interval=2,
        outbuf_overflow=_LARGEST_SCRIPT,  # A larger answer goes through a temporary file.
        max_request_body_size=LARGEST_REQUEST + 1,
        clear_untrusted_proxy_headers=False,  # COMO_PROXIES says how far to trust them.
        _quiet=True,
    )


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
