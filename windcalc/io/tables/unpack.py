"""Open archives and workbooks, by their content, down to text."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from windcalc.io import limits
from windcalc.io.errors import ReadError
from windcalc.io.tables import netcdf, workbook
from windcalc.io.tables.text import decode
from windcalc.messages import message

NOT_TABLES = {
    b"\x89PNG": message("kind_png"),
    b"\xff\xd8\xff": message("kind_jpeg"),
    b"GIF8": message("kind_gif"),
    b"II*\x00": message("kind_tiff"),
    b"MM\x00*": message("kind_tiff"),
    b"RIFF": message("kind_riff"),
    b"%PDF": message("kind_pdf"),
    b"CDF\x05": message("kind_netcdf_5"),
    b"\x0e\x03\x13\x01": message("kind_hdf_4"),
    b"GRIB": message("kind_grib"),
    b"BUFR": message("kind_bufr"),
    b"PAR1": message("kind_parquet"),
    b'"TOB': message("kind_tob"),
    b"BZh9": message("kind_bzip"),
    b"\xfd7zXZ": message("kind_xz"),
    b"Rar!": message("kind_rar"),
    b"7z\xbc\xaf": message("kind_7zip"),
}
DAMAGE = (
    OSError,
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    NotImplementedError,
    UnicodeError,
    OverflowError,
)
MAX_DEPTH = 3
MAX_BESIDE_LETTERS = 100_000


@dataclass(frozen=True)
class Document:
    """A document is the text of a file, of an archive's member, or of a workbook's sheet.

    A sheet's text is tab-separated. `beside` has the short texts of the same archive, which may
    describe it.
    """

    text: str
    member: str = ""
    sheet: str | None = None
    grid: bytes | None = None  # a NetCDF file, which has no text
    beside: dict[str, str] = field(default_factory=dict)


def documents(data: bytes) -> list[Document]:
    """Unpack a file into all the texts that it holds.

    Members of an archive that are not text are skipped.
    """
    limits.check_bytes(len(data))
    try:
        found = list(_Unpacker().open(data, "", 0))
    except ReadError:
        raise
    except (*DAMAGE, ValueError) as error:
        raise ReadError(message("archive_damaged")) from error
    short = {d.member: d.text for d in found if d.member and len(d.text) < MAX_BESIDE_LETTERS}
    return [replace(document, beside=short) for document in found]


class _NotText(ReadError):
    pass


class _Unpacker:
    """Counts unpacked bytes over all members, so that nesting hides nothing."""

    def __init__(self) -> None:
        self.unpacked = 0

    def spend(self, count: int) -> None:
        self.unpacked += count
        limits.check_bytes(self.unpacked)

    def open(self, data: bytes, member: str, depth: int) -> Iterator[Document]:
        if depth > MAX_DEPTH:
            raise ReadError(message("archive_nested"))
        if data.startswith(b"\x1f\x8b"):
            yield from self.open(self.gunzip(data), member, depth + 1)
        elif data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield from self.unzip(data, member, depth)
        elif data.startswith(b"\xd0\xcf\x11\xe0"):
            yield from _sheets(data, member)
        elif data.startswith(netcdf.SIGNATURES):
            yield Document("", member, grid=data)
        else:
            yield Document(_text(data), member)

    def gunzip(self, data: bytes) -> bytes:
        # Measured first without keeping anything, so that a bomb takes no memory.
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(1 << 22):
                self.spend(len(chunk))
        return gzip.decompress(data)

    def unzip(self, data: bytes, member: str, depth: int) -> Iterator[Document]:
        archive = zipfile.ZipFile(io.BytesIO(data))
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        if len(entries) > limits.MAX_MEMBERS:
            raise ReadError(message("archive_too_many_files"))
        if any(entry.flag_bits & 1 for entry in entries):
            raise ReadError(message("archive_locked"))
        if any(entry.compress_type not in (0, zipfile.ZIP_DEFLATED) for entry in entries):
            raise ReadError(message("archive_method_unknown"))
        self.spend(sum(entry.file_size for entry in entries))
        if workbook.is_workbook(archive):
            workbook.check_size(archive)
            yield from _sheets(data, member)
            return
        has_document = False
        for entry in sorted(entries, key=lambda entry: entry.filename):
            try:
                with archive.open(entry) as stream:
                    content = stream.read(entry.file_size)
                for document in self.open(content, entry.filename, depth + 1):
                    has_document = True
                    yield document
            except _NotText:
                continue
        if not has_document:
            raise _NotText(message("archive_without_table"))


def _sheets(data: bytes, member: str) -> Iterator[Document]:
    return (Document(text, member, name) for name, text in workbook.sheets(data))


def _text(data: bytes) -> str:
    for signature, kind in NOT_TABLES.items():
        if data.startswith(signature):
            raise _NotText(message("wrong_kind_of_file", kind=kind))
    if len(data) > limits.MAX_ROWS:  # before the text doubles the memory
        limits.check_rows(data.count(b"\n") - 1)
    text = decode(data)
    if not text or text.isspace():
        raise _NotText(message("file_empty"))
    head = text[:4000]
    if re.match(r"(?i)\s*<(?:!doctype html|html)", head) and not re.search("AAXX|METAR", text):
        raise _NotText(message("wrong_kind_of_file", kind=message("kind_html")))
    if sum(letter < " " and letter not in "\t\n\f" for letter in head) > 0.02 * len(head):
        raise _NotText(message("binary_data"))
    if b"\n" not in data[:10_000]:  # its lines end in another way
        limits.check_rows(text.count("\n") - 1)
    return text.replace("\x00", "")
