"""Call the configured hosts and no others, within limits of size and time."""

import json
import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, build_opener

from windcalc.errors import WindcalcError
from windcalc.messages import message

MAX_REPLY_BYTES, MAX_REPLY_S, MAX_SILENCE_S = 20_000_000, 180, 60
ATTEMPTS, USUAL_WAIT_S, MAX_WAIT_S = 6, 5, 300
Progress = Callable[[float], object]


class FetchError(WindcalcError):
    """An outside service gave no usable answer."""


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *details: Any) -> None:
        return None


@dataclass(frozen=True)
class Service:
    """`variable` names the setting that replaces its scheme and host. Empty, it switches it off."""

    name: str
    variable: str
    usual_host: str
    # The code of the advice to give when it cannot be reached, if its links are of no use by hand.
    offline_advice: str | None = None

    @property
    def host(self) -> str:
        return os.environ.get(self.variable, self.usual_host).rstrip("/")

    def get(self, path: str, still_working: Callable[[], object]) -> bytes:
        """Return the reply's body. A rate limit or a passing fault is waited out."""
        where = {"service": self.name, "link": self.usual_host + path}
        if not self.host:
            raise FetchError(message(self.offline_advice or "service_off", **where))
        for attempt in range(ATTEMPTS):
            try:
                status, wait, body = self._request(path)
            except (OSError, HTTPException, ValueError) as error:
                if isinstance(error, FetchError):
                    raise
                raise FetchError(
                    message(self.offline_advice or "service_unreachable", **where)
                ) from None
            reason = _stated_error(body)
            if status == 200 and reason is None:
                return body
            is_limit = status == 429 or "limit exceeded" in (reason or "").lower()
            is_passing = is_limit or (status >= 500 and attempt < 2)
            wait_s = int(wait) if wait.isdecimal() else USUAL_WAIT_S * 2**attempt if is_limit else 1
            if not is_passing or wait_s > MAX_WAIT_S or attempt == ATTEMPTS - 1:
                break
            for _ in range(wait_s):
                still_working()
                time.sleep(1)
        code = "service_busy" if is_limit else "service_refused"
        raise FetchError(message(code, service=self.name, cause=reason or f"HTTP {status}"))

    def _request(self, path: str) -> tuple[int, str, bytes]:
        deadline, body = time.monotonic() + MAX_REPLY_S, bytearray()
        try:
            reply = build_opener(_NoRedirects).open(self.host + path, timeout=MAX_SILENCE_S)
        except HTTPError as error:
            reply = error
        with reply:
            while chunk := reply.read1(1 << 16):
                body += chunk
                if len(body) > MAX_REPLY_BYTES or time.monotonic() > deadline:
                    raise FetchError(message("reply_beyond_limits", service=self.name))
            if len(body) < int(reply.headers.get("Content-Length", 0)):
                raise ConnectionError
            return reply.status, reply.headers.get("Retry-After", ""), bytes(body)


def _stated_error(body: bytes) -> str | None:
    """Open-Meteo gives a `reason`, even under status 200, and NASA POWER gives `messages`."""
    try:
        content = json.loads(body) if len(body) < 10_000 else {}
        stated = content.get("reason") if content.get("error") else content.get("messages")
    except (ValueError, AttributeError, RecursionError):
        return None
    text = " ".join(map(str, stated)) if isinstance(stated, list) else str(stated or "")
    return "".join(filter(str.isprintable, text))[:300] or None
