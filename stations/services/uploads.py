"""Keep uploaded files in the database, so that workers need no shared disk."""

import hashlib
import io
import zlib
from collections.abc import Iterator
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import Organisation, User
from stations.models import Upload, UploadPart
from webcommon.errors import invalid
from webcommon.pages import attachment
from windcalc.io.limits import MAX_BYTES

PART_BYTES = 4 << 20


def save_upload(file: "File[bytes]", organisation: Organisation, user: User | None) -> Upload:
    """Store an uploaded file, or return the organisation's existing upload of the same file.

    Each part is written by itself, so a large file never holds up other writers for long.
    """
    if file.size > MAX_BYTES:
        raise invalid(
            "too_large", _("The upload is larger than 500 MB. Zip it, or split it by year."), "file"
        )
    checksum = hashlib.sha256()
    for chunk in file.chunks(PART_BYTES):
        checksum.update(chunk)
    name = "".join(filter(str.isprintable, file.name or ""))[-255:] or "upload"
    identity = {"organisation": organisation, "name": name, "size": file.size}
    if existing := Upload.objects.filter(checksum=checksum.hexdigest(), **identity).first():
        return existing
    upload: Upload = Upload.objects.create(created_by=user, **identity)
    file.seek(0)
    try:
        while chunk := file.read(PART_BYTES):
            UploadPart.objects.create(upload=upload, data=zlib.compress(chunk, 1))
    except BaseException:
        with transaction.atomic():
            upload.delete()
        raise
    # Set last: only a whole file can be taken for the same one again.
    upload.checksum = checksum.hexdigest()
    upload.save(update_fields=["checksum"])
    return upload


def chunks(upload: Upload) -> Iterator[bytes]:
    """Yield an upload's bytes, one stored part at a time."""
    for pk in upload.parts.order_by("pk").values_list("pk", flat=True):
        yield zlib.decompress(UploadPart.objects.get(pk=pk).data)


def content(upload: Upload) -> bytes:
    """Return all of an upload's bytes."""
    whole = io.BytesIO()
    whole.writelines(chunks(upload))
    return whole.getvalue()


def download(upload: Upload) -> Any:
    """Return a response that sends an upload as an attachment."""
    return attachment(chunks(upload), upload.name, "", "application/octet-stream")
