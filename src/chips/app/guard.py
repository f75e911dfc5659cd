"""Who may see the pages: a browser on this computer that was given the printed address, and nobody else."""

import secrets
from collections.abc import Awaitable, Callable

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    # Under no-referrer, browsers would send our own forms with `Origin: null`.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The token opens the first page, and a cookie then stands in for it."""

    def __init__(self, port: int) -> None:
        self._token = secrets.token_hex(24)
        self.address = f"http://127.0.0.1:{port}/?token={self._token}"
        self._hosts = [name if port == 80 else f"{name}:{port}" for name in ("127.0.0.1", "localhost")]
        # Cookies are shared between ports, and each workspace's app has its own.
        self._cookie = f"chips-{port}"

    async def __call__(self, request: Request, proceed: Callable[[Request], Awaitable[Response]]) -> Response:
        refusal = self._refusal(request)
        response = PlainTextResponse(refusal, 403) if refusal else await proceed(request)
        if not refusal and self._is_token(request.query_params.get("token")):
            response.set_cookie(self._cookie, self._token, httponly=True, samesite="strict")
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        return response

    def _refusal(self, request: Request) -> str | None:
        host = request.headers.get("host")
        # Another name for this computer would let a web site that owns the name read the pages.
        if host not in self._hosts:
            return "CHiPS answers only at the address that `chips app` printed."
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return "CHiPS takes requests from its own pages only."
        if not any(
            map(self._is_token, (request.query_params.get("token"), request.cookies.get(self._cookie)))
        ):
            return (
                "These pages are private. Open the whole address that `chips app` printed, with its token. "
                "It is new at each start."
            )
        return None

    def _is_token(self, given: str | None) -> bool:
        return secrets.compare_digest((given or "").encode("utf-8", "replace"), self._token.encode())
