"""Bytes to plain text, and text to a form that can be matched."""

import codecs
import io
import re
import unicodedata

import numpy as np

MAX_COPIED_BYTES = 50_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = {
    **{chr(0x660 + digit): str(digit) for digit in range(10)},  # Arabic-Indic
    **{chr(0x6F0 + digit): str(digit) for digit in range(10)},  # Persian
    **{chr(ord(letter) + 0xFEE0): letter for letter in "0123456789.,-:/"},  # full width
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u061c\u202a\u202b\u202c\u066c", ""),
    **dict.fromkeys("\u00a0\u202f\u2009", " "),
    "\u066b": ".",
    "\u2212": "-",
}
_ARABIC_FORMS = str.maketrans({"ة": "ه", "ى": "ي", "ـ": None})


def decode(data: bytes) -> str:
    """Decode bytes in the encoding that their content shows, and tidy the text."""
    if not _wide_encoding(data):
        data = _without_carriage_returns(data)
    try:
        text = data.decode(_wide_encoding(data) or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode(_wide_encoding(data) or _code_page(data), "replace")
    return tidy(text).rstrip("\x00\x1a")


def tidy(text: str) -> str:
    """Return the text with line feeds as line ends, Western digits, and no invisible marks."""
    if "\r\r\n" in text[:10_000]:  # line ends that were converted twice
        text = text.replace("\r\r\n", "\n")
    if "\r" in text:
        text = io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)
    if not text.isascii():
        for special, plain in _PLAIN.items():
            if special in text:
                text = text.replace(special, plain)
    return text


def _without_carriage_returns(data: bytes) -> bytes:
    """Turn Windows line ends into line feeds, which is much quicker in bytes than in text."""
    if b"\r\n" not in data[:10_000] or len(data) > MAX_COPIED_BYTES:
        return data
    codes = np.frombuffer(data, np.uint8)
    followers = codes.take(np.flatnonzero(codes == ord("\r")) + 1, mode="clip")
    return data.replace(b"\r", b"") if (followers == ord("\n")).all() else data


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even_zeros, odd_zeros = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if (
        max(even_zeros, odd_zeros) > len(data[:2000]) / 8
        and min(even_zeros, odd_zeros) < max(even_zeros, odd_zeros) / 10
    ):
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return None


def _code_page(data: bytes) -> str:
    """Guess the code page from the words alone: among numbers they are too few for a detector."""
    words = b" ".join(re.findall(rb"[A-Za-z]{0,20}[\x80-\xff]+[A-Za-z]{0,20}", data[:200_000]))
    if re.search(rb"[\x80-\xff]{3}", words):
        for page in ("cp1256", "iso8859-6", "cp720"):
            if re.search("ريخ|سرع|رياح|اتجاه|شهر", words.decode(page, "replace")):
                return page
        from charset_normalizer import from_bytes

        best = from_bytes(words).best()
        if best and not best.encoding.startswith("utf"):
            return best.encoding
    return max(
        ("cp1252", "cp850", "mac-roman"),
        key=lambda page: len(re.findall("[éèêàçãáíóúñäöü°]", words.decode(page, "replace"))),
    )


def fold(text: str) -> str:
    """Return the text in lower case, without accents or vowel marks, for matching words."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("º", "°"))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter)).translate(
            _ARABIC_FORMS
        )
    return " ".join(text.lower().split())
