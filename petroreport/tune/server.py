"""Serves the page on loopback, to the one who holds its address and to no other web page."""

import hmac
import json
import os
import secrets
import sys
import traceback
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any
from urllib.parse import unquote, urlsplit

from petroreport.errors import refuse
from petroreport.outputs.data.stored_manifest import previous_manifest
from petroreport.tune.actions import Actions, Malformed
from petroreport.tune.assets import asset, page_html

_LOOPBACK = "127.0.0.1"
_LARGEST_REQUEST = 200_000
_HTML = "text/html; charset=utf-8"
_NO_FRAMES = "frame-ancestors 'none'"
_EMBEDDED = "img-src data:; font-src data:"
_CLOSED = f"default-src 'none'; base-uri 'none'; form-action 'none'; {_NO_FRAMES}; {_EMBEDDED}"
_PAGE_POLICY = f"{_CLOSED}; script-src 'self'; style-src 'self'; connect-src 'self'"
# A report runs its own inline script, which must not be able to call this server.
_REPORT_POLICY = f"{_CLOSED}; script-src 'unsafe-inline'; style-src 'unsafe-inline'"
_HEADERS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


class TuneServer(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 32
    allow_reuse_address = os.name == "posix"  # on Windows it would let two servers share a port

    def __init__(self, path: Path, out: Path, language: str | None = None, port: int = 0) -> None:
        self.actions, self.token = Actions(path, out, language), secrets.token_urlsafe(24)
        try:
            super().__init__((_LOOPBACK, port), _Handler)
        except (OSError, OverflowError) as error:
            reason = getattr(error, "strerror", None) or "ports go up to 65535"
            fix = "Choose another, or leave out --port."
            raise refuse(None, f"port {port} cannot be used ({reason.lower()})", fix) from None
        self.port = self.server_address[1]

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.port}/{self.token}/"

    def server_close(self) -> None:
        super().server_close()
        self.actions.finish()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a tab was closed
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: TuneServer
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        name, actions = self._resource(), self.server.actions
        if name is None:
            self._refuse(HTTPStatus.FORBIDDEN)
        elif name == "":
            self._send(page_html(actions.session, actions.text), _HTML)
        elif found := asset(name):
            self._send(*found)
        elif name.startswith("report/"):
            self._send_report(name.removeprefix("report/"))
        else:
            self._refuse(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        is_json = self.headers.get_content_type() == "application/json"
        if self._resource() != "act" or "Origin" not in self.headers or not is_json:
            self._refuse(HTTPStatus.FORBIDDEN)
        elif not (length.isdecimal() and len(length) < 9 and int(length) <= _LARGEST_REQUEST):
            self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        else:
            self._act(self.rfile.read(int(length)))

    def _act(self, body: bytes) -> None:
        try:
            answer = self.server.actions.answer(_request_in(body))
        except Malformed:
            self._refuse(HTTPStatus.BAD_REQUEST)
        except Exception:  # noqa: BLE001 (a fault of ours must not cost the user the unsaved work)
            traceback.print_exc()
            self._refuse(HTTPStatus.INTERNAL_SERVER_ERROR)
        else:
            self._send(answer, "application/octet-stream")

    def _resource(self) -> str | None:
        """What follows the token; None unless the request is for this host, from our own page."""
        host, port = self.headers.get("Host"), self.server.port
        # A foreign name that resolves to loopback shows in Host, and a foreign page in Origin.
        hosts = [f"{name}:{port}".removesuffix(":80") for name in (_LOOPBACK, "localhost")]
        if host not in hosts or self.headers.get("Origin", f"http://{host}") != f"http://{host}":
            return None
        token, slash, name = urlsplit(self.path).path.removeprefix("/").partition("/")
        is_ours = hmac.compare_digest(token.encode(), self.server.token.encode())
        return unquote(name) if is_ours and slash else None

    def _send_report(self, name: str) -> None:
        folder = self.server.actions.report_folder
        manifest = previous_manifest(folder)
        is_output = manifest and name in (*manifest["outputs"], "manifest.json")
        if not (is_output and Path(name).name == name and (folder / name).is_file()):
            self._refuse(HTTPStatus.NOT_FOUND)
        elif name == "report.html":
            self._send((folder / name).read_bytes(), _HTML, _REPORT_POLICY)
        else:
            kind = "application/pdf" if name.endswith(".pdf") else "application/octet-stream"
            self._send((folder / name).read_bytes(), kind, _NO_FRAMES)

    def _refuse(self, status: HTTPStatus) -> None:
        self.close_connection = True
        self._send(status.phrase.encode(), "text/plain", status=status)

    def _send(
        self, body: bytes, kind: str, policy: str = _PAGE_POLICY, status: HTTPStatus = HTTPStatus.OK
    ) -> None:
        self.send_response(status)
        own = {"Content-Type": kind, "Content-Length": len(body), "Content-Security-Policy": policy}
        closing = {"Connection": "close"} if self.close_connection else {}
        for name, value in (_HEADERS | own | closing).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """Every address holds the token, so none is logged."""


def _request_in(body: bytes) -> dict[str, Any]:
    try:
        request = json.loads(body)
    except (ValueError, RecursionError):
        raise Malformed("body") from None
    if not isinstance(request, dict):
        raise Malformed("body")
    return request
