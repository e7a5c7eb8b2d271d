"""Listen on this computer alone, and answer only its own page."""

import socket
from contextlib import suppress

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from nenkin.errors import InputError

HOST = "127.0.0.1"
# The same port each time keeps old links working.
USUAL_PORT = 8765


def listen(port: int | None) -> socket.socket:
    """Without a port, take the usual one if it is free, and otherwise any."""
    if port is None:
        with suppress(OSError):
            return socket.create_server((HOST, USUAL_PORT))
    try:
        return socket.create_server((HOST, port or 0))
    except OSError:
        raise InputError(
            f"port {port} cannot be used, as it is taken or not allowed. Give another with --port."
        ) from None


def own_page_only(app: ASGIApp, port: int) -> ASGIApp:
    """Refuse requests under another host's name or from another site, and let the page load nothing else."""
    # A browser leaves out the port 80.
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await app(scope, receive, send)
        headers = Headers(scope=scope)
        host = headers.get("host", "")
        if host not in hosts or _is_from_elsewhere(headers, host, scope["path"]):
            forbidden = PlainTextResponse("The explorer answers only its own page.", 403)
            return await (forbidden if scope["type"] == "http" else WebSocketClose())(scope, receive, send)
        policy = (
            f"default-src 'self'; connect-src 'self' ws://{host}; img-src 'self' data:; "
            "style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
        )

        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(
                    {"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff"}
                )
            await send(message)

        return await app(scope, receive, send_with_policy)

    return guarded


def _is_from_elsewhere(headers: Headers, host: str, path: str) -> bool:
    """A link on another site may open the page. Nothing else of another site is answered."""
    if headers.get("origin", f"http://{host}") != f"http://{host}":
        return True
    is_link = path == "/" and headers.get("sec-fetch-dest") == "document"
    return headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not is_link
