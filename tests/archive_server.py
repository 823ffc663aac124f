"""A made-up archive in the layout of Johns Hopkins CSSE's, served on loopback."""

import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.support import day


class Archive(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.asked, self.fault = [], None
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def __exit__(self, *failure):
        self.shutdown()
        super().__exit__(*failure)

    def environment(self, data_folder):
        address = f"http://127.0.0.1:{self.server_port}/archive"
        return {"COMO_REPORTS_URL": address, "COMO_DATA_DIR": str(data_folder), "no_proxy": "*"}

    @staticmethod
    def table(series):
        dates = (f"{day(n).month}/{day(n).day}/20" for n in range(30))
        totals = [n * n if series == "cases" else n for n in range(1, 31)]
        rows = [
            ["Province/State,Country/Region,Lat,Long", *dates],
            [',"Korea, South",1,2', *totals],
            [",Jordan,1,2", *(2 * each for each in totals)],
            [',"Korea, North",1,2', *(3 * each for each in totals)],
            *(
                [f"{province},China,1,2", *(times * each for each in totals)]
                for province, times in (("Hubei", 4), ("Anhui", 1), ("Hong Kong", 9), ("Macau", 6))
            ),
        ]
        return "\n".join(",".join(map(str, row)) for row in rows).encode()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        fault = self.server.fault
        body = Archive.table("cases" if "confirmed" in self.path else "deaths")
        body = {"sign-in page": b"<html>Sign in</html>", "endless": body * 20_000}.get(fault, body)
        if fault == "hung up":
            return
        self.send_response({"missing": 404, "redirect": 302}.get(fault, 200))
        self.send_header("Location", "/elsewhere")
        self.send_header("Content-Length", str(len(body) + 5 * (fault == "cut short")))
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write(body)

    def log_message(self, *_details):
        pass
