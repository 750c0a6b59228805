"""The WSGI application, for gunicorn or any other server."""

import os
from tempfile import SpooledTemporaryFile
from typing import Any

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "windsite.settings")
_django = get_wsgi_application()


def application(environ: Any, start_response: Any) -> Any:
    """Give a chunked request its length, without which Django takes its body as empty."""
    from windsite.middleware import MAX_REQUEST_BYTES

    is_chunked = "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower()
    if not is_chunked or environ.get("CONTENT_LENGTH"):
        return _django(environ, start_response)
    with SpooledTemporaryFile(1 << 20) as body:
        while body.tell() <= MAX_REQUEST_BYTES and (chunk := environ["wsgi.input"].read(1 << 16)):
            body.write(chunk)
        length = body.tell()
        body.seek(0)
        return _django(
            environ | {"wsgi.input": body, "CONTENT_LENGTH": str(length)}, start_response
        )
